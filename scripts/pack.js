// `npm run pack [FOLDER]`: writes a tarball of every public package, by default to ./tarballs.
import { resolve } from 'node:path';
import { build, run, userDirectory } from './workspace.js';

const folder = resolve(userDirectory, process.argv[2] ?? 'tarballs');
const filters = ['./packages/*', '@pb/cli'];
build(...filters);
run(
  'pnpm',
  [...filters.map((filter) => `--filter=${filter}`), 'pack', '--pack-destination', folder],
  'pipe',
);
console.log(`The tarballs are in ${folder}`);
