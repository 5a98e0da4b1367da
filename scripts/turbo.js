// Runs one task in every package, installing first if need be.
import { resolve } from 'node:path';
import { install, run, userDirectory } from './workspace.js';

// Tests run in their package's folder, where a relative path would lead nowhere.
if (process.env.PB_CORPUS) process.env.PB_CORPUS = resolve(userDirectory, process.env.PB_CORPUS);

install();
run('turbo', ['run', ...process.argv.slice(2)]);
