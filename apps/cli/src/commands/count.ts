import { isSearch, RULES } from '@pb/choices';
import { type Command, Option } from 'commander';
import { runBatch } from '../batch/batch.js';
import {
  addJobsFlag,
  addMetaFlag,
  addOutputFlags,
  addReadingFlags,
  formatFrom,
  wholeNumber,
} from '../flags/common.js';
import { addRuleFlags, chosenBy } from '../flags/rule.js';
import { checkOutput, expandFolders, identityOf } from '../io/files.js';
import type { CountFlags } from '../tasks/count.js';

const HELP = `
Rules:
${RULES.map(({ id, name }) => `  ${id.padEnd(12)} ${name}`).join('\n')}

Examples:
  pb count city.pb
  pb count city.pb --settings regulation.json
  pb count city.pb --cap category:Sport=50000 --second-pass
  pb count districts/ city.pb --preset file --leftover-to city.pb
  pb count city.pb --completion add1 --add1-stop overspend --comparison
  pb count city.pb --min-score 50 --exclusive 12,13 --tie-break lower-cost,lot:2026
  pb count district.pb --rule gcr --completion priceable --time-limit 120
  pb count rankings.pb --utility lexicographic
  pb count city.pb --output result.pb      the election with its selected column filled
  pb count city.pb --format pabulib -o city-2026.pb   the same, as Pabulib accepts it
  pb count elections/ --json > results.jsonl`;

export function addCount(program: Command): void {
  const command = program
    .command('count')
    .description('count elections and list their winners')
    .argument('<files...>', '.pb files, or folders of them')
    .addHelpText('after', HELP);
  addRuleFlags(command);
  addReadingFlags(command);
  addJobsFlag(addMetaFlag(addOutputFlags(command, ['table', 'json', 'csv', 'pb', 'pabulib'])))
    .option('--timing', 'add the milliseconds spent reading and counting')
    .addOption(
      new Option('--all-ties', 'add every set of winners that some tie-break gives').conflicts(
        'leftoverTo',
      ),
    )
    .addOption(
      new Option('--max-outcomes <n>', 'the most such sets to list (default: 100)')
        .argParser(wholeNumber('--max-outcomes', 1_000_000))
        .implies({ allTies: true }),
    )
    .optionsGroup('Money:')
    .option(
      '--leftover-to <file>',
      'count the other files first, and add what they leave to this one’s budget',
    )
    .action((paths: string[], flags: CountFlags) => {
      const job = {
        command: 'count',
        format: formatFrom(flags),
        flags,
        ...chosenBy(flags),
      } as const;
      const { leftoverTo } = flags;
      if (leftoverTo === undefined) return runBatch(job, paths, isSearch(job.settings));
      const files = expandFolders(paths);
      const pots = files.some((file) => identityOf(file) === identityOf(leftoverTo))
        ? files
        : [...files, leftoverTo];
      if (flags.output !== undefined) checkOutput(flags.output, pots);
      return runBatch(
        { ...job, flags: { ...flags, pots } as CountFlags },
        [leftoverTo],
        isSearch(job.settings),
      );
    });
}
