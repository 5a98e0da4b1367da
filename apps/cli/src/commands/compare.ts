import { resolveSettings } from '@pb/choices';
import { parseVariant } from '@pb/workflows';
import type { Command } from 'commander';
import { runBatch } from '../batch/batch.js';
import {
  addJobsFlag,
  addOutputFlags,
  addPotFlag,
  addReadingFlags,
  formatFrom,
  listOf,
} from '../flags/common.js';
import { addRuleFlags } from '../flags/rule.js';
import { expandFolders } from '../io/files.js';
import type { CompareFlags } from '../tasks/compare.js';
import { printWarning } from '../terminal/printable.js';
import { addAxiomFlags } from './audit.js';
import { addVotersFlag } from './merge.js';

const HELP = `
It counts by the rule options, and sets that outcome beside the others.

Examples:
  pb compare city.pb
  pb compare city.pb --with greedy,pav,official
  pb compare elections/ --with greedy,ees,mes:utility=points:completion=add1 --axioms ejr1,core -o table.csv
  pb compare districts/ --merge --voters same`;

export function addCompare(program: Command): void {
  const others = (text: string, earlier: string[] = []): string[] => {
    const items = listOf(text);
    for (const item of items)
      if (item !== 'official')
        resolveSettings(parseVariant(item), {
          onIgnored: (message) => printWarning(`${item}: ${message}`),
        });
    return [...earlier, ...items];
  };
  const command = program
    .command('compare')
    .description('set the outcomes of rules, and the official one, side by side')
    .argument('<files...>', '.pb files, or folders of them')
    .addHelpText('after', HELP)
    .option(
      '--with <rules>',
      'rules, variants as in mes:completion=none, or official, with commas (default: greedy,official)',
      others,
    )
    .option('--winners <ids>', 'also these projects, with commas', listOf)
    .option('--merge', 'compare the files counted apart with one election for them all');
  addJobsFlag(
    addOutputFlags(
      addReadingFlags(addRuleFlags(addAxiomFlags(addVotersFlag(addPotFlag(command)), 'none'))),
      ['table', 'json', 'csv'],
    ),
  ).action((paths: string[], given: CompareFlags) => {
    const files = expandFolders(paths);
    const flags: CompareFlags = { ...given, districts: given.merge ? files : undefined };
    return runBatch({ command: 'compare', format: formatFrom(flags), flags }, files, true);
  });
}
