// Runs the command line's tests with other versions of Node, which micromamba installs from
// conda-forge.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, root } from './workspace.js';

const VERSIONS = ['20', '22', '24'];

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', ...options });
  if (error) console.error(`Cannot run ${command}. Is it installed? (${error.message})`);
  if (status !== 0) process.exit(status ?? 1);
}

build('@pb/cli');
const scratch = mkdtempSync(join(tmpdir(), 'pb-node-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
// `npm test` has run them with this one.
for (const version of VERSIONS.filter((own) => !process.versions.node.startsWith(`${own}.`))) {
  const prefix = join(scratch, version);
  const source = ['--override-channels', '--channel', 'conda-forge', `nodejs=${version}`];
  run('micromamba', ['create', '--yes', '--quiet', '--prefix', prefix, ...source]);
  const vitest = [
    join(root, 'node_modules/vitest/vitest.mjs'),
    'run',
    '--config',
    join(root, 'vitest.config.js'),
  ];
  run(join(prefix, 'bin/node'), vitest, {
    cwd: join(root, 'apps/cli'),
    // Real elections would only repeat what is tested already.
    env: { ...process.env, PB_CORPUS: '' },
  });
}
