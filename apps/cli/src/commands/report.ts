import { extname } from 'node:path';
import { oneOf } from '@pb/model/kit';
import type { Command } from 'commander';
import { runBatch } from '../batch/batch.js';
import { addReadingFlags } from '../flags.js';
import { addRuleFlags, chosenBy } from '../rule-flags.js';
import { addAxiomFlags, type AuditFlags } from './audit.js';

const HELP = `
Examples:
  pb report city.pb --output report.html
  pb report city.pb --preset file --axioms all --output report.html
  pb report city.pb --output result.xlsx`;

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('write a report of the count to publish')
    .argument('<file>', 'a .pb file')
    .addHelpText('after', HELP)
    .option(
      '-o, --output <file>',
      'a name that ends in .html, .xlsx or .csv (default: HTML on stdout)',
    );
  addReadingFlags(addAxiomFlags(addRuleFlags(command))).action(
    (path: string, flags: AuditFlags) => {
      const ending = extname(flags.output ?? 'a.html')
        .slice(1)
        .toLowerCase()
        .replace(/^htm$/, 'html');
      const format = oneOf("the ending of the output's name", ending, ['html', 'xlsx', 'csv']);
      return runBatch({ command: 'report', format, flags, ...chosenBy(flags) }, [path], true);
    },
  );
}
