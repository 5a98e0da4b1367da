import { extname } from 'node:path';
import { oneOf } from '@pb/model/kit';
import type { Command } from 'commander';
import { runBatch } from '../batch/batch.js';
import { addJobsFlag, addPotFlag, addReadingFlags } from '../flags/common.js';
import { addLanguageFlags } from '../flags/language.js';
import { addRuleFlags } from '../flags/rule.js';
import { isFolder } from '../io/files.js';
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
    .argument('<files...>', 'a .pb file, or the files or the folder of a vote')
    .addHelpText('after', HELP)
    .option(
      '-o, --output <file>',
      'a name that ends in .html, .xlsx or .csv, or a FOLDER/ for a report on each pot (default: HTML on stdout)',
    )
    .option('--margins', 'add what it would have taken for each project');
  addReadingFlags(
    addAxiomFlags(addRuleFlags(addLanguageFlags(addPotFlag(addJobsFlag(command)), 'its language'))),
  ).action((paths: string[], flags: ReportFlags) => {
    const ending = extname(isFolder(flags.output) ? 'a.html' : (flags.output ?? 'a.html'))
      .slice(1)
      .toLowerCase()
      .replace(/^htm$/, 'html');
    const format = oneOf("the ending of the output's name", ending, ['html', 'xlsx', 'csv']);
    return runBatch({ command: 'report', format, flags }, paths, true);
  });
}
