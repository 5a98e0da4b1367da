import { type Command, Option } from 'commander';
import { runBatch } from '../batch/batch.js';
import {
  addJobsFlag,
  addOutputFlags,
  addPotFlag,
  addReadingFlags,
  formatFrom,
} from '../flags/common.js';
import { addRuleFlags } from '../flags/rule.js';
import type { ExplainFlags } from '../tasks/explain.js';

const HELP = `
Without --project or --voter it explains every round and every loser. The margins of a project
say at what cost, or with how many more voters, it would have won. Each takes some dozens of
recounts; --time-limit is for all of them together (default: 300).

Examples:
  pb explain city.pb --project 21
  pb explain city.pb --preset file --margins
  pb explain city.pb --voter 1042 --preset file`;

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .description("tell why a project won or lost, or where a voter's share went")
    .argument('<files...>', 'a .pb file, or the files or the folder of a vote')
    .addHelpText('after', HELP)
    .addOption(new Option('--project <id>', 'explain this project').conflicts('voter'))
    .option('--voter <id>', "follow this voter's share")
    .addOption(
      new Option(
        '--margins',
        'add what it would have taken (default: with --project, unless the rule is a search)',
      ).conflicts('voter'),
    )
    .option('--no-margins', 'leave that out');
  addJobsFlag(
    addOutputFlags(addReadingFlags(addPotFlag(addRuleFlags(command))), ['table', 'json', 'csv']),
  ).action((paths: string[], flags: ExplainFlags) =>
    runBatch({ command: 'explain', format: formatFrom(flags), flags }, paths),
  );
}
