import { RULES } from '@pb/choices';
import { oneOf } from '@pb/model/kit';
import type { Command } from 'commander';
import { runBatch } from '../batch/batch.js';
import {
  addJobsFlag,
  addOutputFlags,
  addReadingFlags,
  formatFrom,
  listOf,
} from '../flags/common.js';
import { addRuleFlags, chosenBy } from '../flags/rule.js';
import { checkOutput, expandFolders } from '../io/files.js';
import type { CompareFlags } from '../tasks/compare.js';
import { addVotersFlag } from './merge.js';

const HELP = `
It counts by the rule options, and sets that outcome beside the others.

Examples:
  pb compare city.pb
  pb compare city.pb --with greedy,pav,official
  pb compare districts/ --merge --voters same`;

export function addCompare(program: Command): void {
  const others = (text: string): string[] =>
    listOf(text).map((id) =>
      oneOf('each of --with', id, [...RULES.map((rule) => rule.id), 'official']),
    );
  const command = program
    .command('compare')
    .description('set the outcomes of rules, and the official one, side by side')
    .argument('<files...>', '.pb files, or folders of them')
    .addHelpText('after', HELP)
    .option(
      '--with <rules>',
      'other rules, or official, with commas (default: greedy,official)',
      others,
    )
    .option('--winners <ids>', 'also these projects, with commas', listOf)
    .option('--merge', 'compare the files counted apart with one election for them all');
  addJobsFlag(
    addOutputFlags(addReadingFlags(addRuleFlags(addVotersFlag(command))), ['table', 'json', 'csv']),
  ).action((paths: string[], given: CompareFlags) => {
    const files = expandFolders(paths);
    if (given.output !== undefined) checkOutput(given.output, files);
    const flags: CompareFlags = { ...given, districts: given.merge ? files : undefined };
    return runBatch(
      { command: 'compare', format: formatFrom(flags), flags, ...chosenBy(flags) },
      given.merge ? files.slice(0, 1) : files,
      true,
    );
  });
}
