import { isSearch } from '@pb/catalog';
import { type Command, Option } from 'commander';
import { runBatch } from '../batch/batch.js';
import { addOutputFlags, addReadingFlags, type Flags, formatFrom } from '../flags.js';
import { addRuleFlags, chosenBy } from '../rule-flags.js';

export interface ExplainFlags extends Flags {
  readonly project?: string;
  readonly voter?: string;
}

const HELP = `
Without --project or --voter it explains every round and every loser.

Examples:
  pb explain city.pb --project 21
  pb explain city.pb --voter 1042 --preset file`;

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .description("tell why a project won or lost, or where a voter's share went")
    .argument('<file>', 'a .pb file')
    .addHelpText('after', HELP)
    .addOption(new Option('--project <id>', 'explain this project').conflicts('voter'))
    .option('--voter <id>', "follow this voter's share");
  addOutputFlags(addReadingFlags(addRuleFlags(command)), ['table', 'json', 'csv']).action(
    (path: string, flags: ExplainFlags) => {
      const { settings, regulation } = chosenBy(flags);
      return runBatch(
        { command: 'explain', format: formatFrom(flags), flags, settings, regulation },
        [path],
        isSearch(settings),
      );
    },
  );
}
