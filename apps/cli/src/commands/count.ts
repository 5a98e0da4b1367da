import { RULES } from '@pb/choices';
import { type Command, Option } from 'commander';
import { runBatch } from '../batch/batch.js';
import {
  addJobsFlag,
  addMetaFlag,
  addOutputFlags,
  addPotFlag,
  addReadingFlags,
  formatFrom,
  wholeNumber,
} from '../flags/common.js';
import { addRuleFlags } from '../flags/rule.js';
import { isFolder } from '../io/files.js';
import type { CountFlags } from '../tasks/count.js';

const HELP = `
Rules:
${RULES.map(({ id, name }) => `  ${id.padEnd(12)} ${name}`).join('\n')}

Examples:
  pb count city.pb
  pb count city.pb --settings regulation.json
  pb count city.pb --cap category:Sport=50000 --second-pass
  pb count vote/ --settings regulation.json --leftover-to Town-wide
  pb count vote/ --settings regulation.json --output results/   a result for each pot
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
  addPotFlag(
    addJobsFlag(addMetaFlag(addOutputFlags(command, ['table', 'json', 'csv', 'pb', 'pabulib']))),
  )
    .option('--timing', 'add the milliseconds spent reading and counting')
    .option('--all-ties', 'add every set of winners that some tie-break gives')
    .addOption(
      new Option('--max-outcomes <n>', 'the most such sets to list (default: 100)')
        .argParser(wholeNumber('--max-outcomes', 1_000_000))
        .implies({ allTies: true }),
    )
    .action((paths: string[], flags: CountFlags) => {
      const format =
        isFolder(flags.output) && !flags.json ? (flags.format ?? 'pb') : formatFrom(flags);
      return runBatch({ command: 'count', format, flags }, paths);
    });
}
