import type { Command } from 'commander';
import { runBatch } from '../batch/batch.js';
import type { Job } from '../batch/task.js';
import { addJobsFlag, addOutputFlags, addReadingFlags, type Flags, formatFrom } from '../flags.js';

/** A command that takes files, and no options but those for reading and output. */
export function addFileCommand(
  program: Command,
  name: Job['command'],
  description: string,
  help: string,
): void {
  const command = program
    .command(name)
    .description(description)
    .argument('<files...>', '.pb files, or folders of them')
    .addHelpText('after', help);
  addJobsFlag(addOutputFlags(addReadingFlags(command), ['table', 'json', 'csv'])).action(
    (paths: string[], flags: Flags) =>
      runBatch({ command: name, format: formatFrom(flags), flags, settings: {} }, paths),
  );
}
