// Installs and builds the workspace with nothing but Node and npm present.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const cli = join(root, 'apps/cli/dist/pb.js');

/** Where the user typed the command: npm and pnpm run scripts from the root. */
export const userDirectory = process.env.INIT_CWD ?? process.cwd();

const read = (path) => readFileSync(join(root, path), 'utf8');

/** Runs a tool of the workspace and ends this process if it fails. */
export function run(command, args, stdio = 'inherit') {
  const env = {
    ...process.env,
    // Turbo starts pnpm by name, and finds the workspace's own copy here.
    PATH: join(root, 'node_modules/.bin') + delimiter + process.env.PATH,
    PB_INSTALLING: '1',
    TURBO_TELEMETRY_DISABLED: '1',
    TURBO_NO_UPDATE_NOTIFIER: '1',
  };
  const shell = process.platform === 'win32';
  const result = spawnSync(command, args, { cwd: root, env, stdio, shell, maxBuffer: 2 ** 28 });
  if (result.status === 0) return;
  process.stderr.write(`${result.stdout ?? ''}${result.stderr ?? ''}${result.error ?? ''}\n`);
  process.exit(result.status ?? 1);
}

export function install() {
  const installed = 'node_modules/.pnpm/lock.yaml';
  if (existsSync(join(root, installed)) && read(installed) === read('pnpm-lock.yaml')) return;
  console.error('Installing dependencies…');
  const { packageManager } = JSON.parse(read('package.json'));
  const options = ['--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false'];
  run('npx', ['--yes', packageManager, 'install', ...options], 'pipe');
}

/** Builds packages and what they need, leaving stdout free for results. */
export function build(...names) {
  install();
  if (!existsSync(cli)) console.error('Building, which takes about a minute the first time…');
  run('turbo', ['run', 'build', ...names.map((name) => `--filter=${name}`)], 'pipe');
}
