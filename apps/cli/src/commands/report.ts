import { extname } from 'node:path';
import { oneOf } from '@pb/model/kit';
import type { Command } from 'commander';
import { runBatch } from '../batch/batch.js';
import { addJobsFlag, addReadingFlags } from '../flags/common.js';
import { addLanguageFlags } from '../flags/language.js';
import { addRuleFlags, chosenBy } from '../flags/rule.js';
import type { ReportFlags } from '../tasks/report.js';
import { addAxiomFlags } from './audit.js';

const HELP = `
Examples:
  pb report city.pb --output report.html
  pb report city.pb --preset file --axioms all --output report.html
  pb report city.pb --preset file --lang pl --margins --output raport.html
  pb report city.pb --output result.xlsx`;

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('write a report of the count as one file')
    .argument('<file>', 'a .pb file')
    .addHelpText('after', HELP)
    .option(
      '-o, --output <file>',
      'a name that ends in .html, .xlsx or .csv (default: HTML on stdout)',
    )
    .option('--margins', 'add what it would have taken for each project');
  addReadingFlags(
    addAxiomFlags(addRuleFlags(addLanguageFlags(addJobsFlag(command), 'its language'))),
  ).action((path: string, flags: ReportFlags) => {
    const ending = extname(flags.output ?? 'a.html')
      .slice(1)
      .toLowerCase()
      .replace(/^htm$/, 'html');
    const format = oneOf("the ending of the output's name", ending, ['html', 'xlsx', 'csv']);
    return runBatch({ command: 'report', format, flags, ...chosenBy(flags) }, [path], true);
  });
}
