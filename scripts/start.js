// `npm start`: builds the command line and runs it, on the bundled town if nothing else is asked.
import { spawnSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { build, cli, root, userDirectory } from './workspace.js';

build('@pb/cli');

const example = relative(userDirectory, join(root, 'examples/circleville.pb'));
const args = process.argv.length > 2 ? process.argv.slice(2) : ['count', example];
const { status } = spawnSync(process.execPath, [cli, ...args], {
  cwd: userDirectory,
  stdio: 'inherit',
});
process.exit(status ?? 130);
