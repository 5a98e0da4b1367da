import { isSearch, RULES } from '@pb/catalog';
import type { Command } from 'commander';
import { runBatch } from '../batch/batch.js';
import {
  addJobsFlag,
  addMetaFlag,
  addOutputFlags,
  addReadingFlags,
  addRuleFlags,
  type Flags,
  formatFrom,
  settingsFrom,
} from '../flags.js';

const HELP = `
Rules:
${RULES.map(({ id, name }) => `  ${id.padEnd(12)} ${name}`).join('\n')}

Examples:
  pb count city.pb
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
    .action((paths: string[], flags: Flags) => {
      const settings = settingsFrom(flags);

      return runBatch(
        { command: 'count', format: formatFrom(flags), flags, settings },
        paths,
        isSearch(settings),
      );
    });
}
