// `npm run demo`: builds the browser app and serves it on this machine.
import { join } from 'node:path';
import { build, root, run } from './workspace.js';

build('@pb/demo');
const vite = join(root, 'apps/demo/node_modules/.bin/vite');
run(vite, ['preview', 'apps/demo', '--logLevel', 'info', ...process.argv.slice(2)]);
