#!/usr/bin/env node
import { version } from '../package.json';

// Scripts ask for the version often, and it needs nothing else loaded.
if (process.argv.length === 3 && ['--version', '-V'].includes(process.argv[2])) {
  console.log(version);
} else {
  const { main } = await import('./program.js');
  await main(version);
}
