import type { Command } from 'commander';
import { runBatch } from '../batch/batch.js';
import { addJobsFlag, addOutputFlags, addReadingFlags, type Flags, formatFrom } from '../flags.js';

const HELP = `
The verdict is matches, differs (exit code 1) or unverifiable. An official result that
differs only in how a tie was broken matches, and the output says so.

Examples:
  pb verify city.pb
  pb verify elections/ --format csv`;

export function addVerify(program: Command): void {
  const command = program
    .command('verify')
    .description("recount by the file's own rule and compare with its official result")
    .argument('<files...>', '.pb files, or folders of them')
    .addHelpText('after', HELP);
  addJobsFlag(addOutputFlags(addReadingFlags(command), ['table', 'json', 'csv'])).action(
    (paths: string[], flags: Flags) =>
      runBatch({ command: 'verify', format: formatFrom(flags), flags, settings: {} }, paths),
  );
}
