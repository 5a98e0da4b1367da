import type { Command } from 'commander';
import { runBatch } from '../batch/batch.js';
import type { Job } from '../batch/job.js';
import {
  addJobsFlag,
  addOutputFlags,
  addPotFlag,
  addReadingFlags,
  type Flags,
  formatFrom,
} from '../flags/common.js';
import { addBallotFlags, addRuleFlags } from '../flags/rule.js';

/** A command that takes files, and the options for reading and output. */
export function addFileCommand(
  program: Command,
  name: Job['command'],
  description: string,
  help: string,
  counts = false,
): void {
  const command = program
    .command(name)
    .description(description)
    .argument('<files...>', '.pb files, or folders of them')
    .addHelpText('after', help);
  if (counts) addPotFlag(addRuleFlags(command));
  else addBallotFlags(command);
  addJobsFlag(addOutputFlags(addReadingFlags(command), ['table', 'json', 'csv'])).action(
    (paths: string[], flags: Flags) =>
      runBatch({ command: name, format: formatFrom(flags), flags }, paths),
  );
}
