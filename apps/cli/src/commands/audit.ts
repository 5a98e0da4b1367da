import { type AxiomId, AXIOMS, DEFAULT_AXIOMS } from '@pb/axioms';
import { OptionError } from '@pb/model';
import { oneOf } from '@pb/model/kit';
import { type Command, Option } from 'commander';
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
import type { AuditFlags } from '../tasks/audit.js';

const IDS = Object.keys(AXIOMS) as AxiomId[];

const HELP = `
Axioms:
${IDS.map((id) => `  ${id.padEnd(20)} ${AXIOMS[id].promise}`).join('\n')}

Without --official or --winners it audits a count by the rule options. --utility,
thresholds, exclusive groups and caps also apply to the audit, and --time-limit to each axiom.

Examples:
  pb audit city.pb
  pb audit city.pb --official --utility approval
  pb audit city.pb --winners 3,7,12 --axioms ejr,core,priceability --json`;

function axiomsIn(text: string): AxiomId[] {
  const names = listOf(text.toLowerCase()).map((name) =>
    oneOf('each of --axioms', name, [...IDS, 'all' as const]),
  );
  if (names.length === 0) throw new OptionError('--axioms names no axiom');
  return [...new Set(names.flatMap((name) => (name === 'all' ? IDS : [name])))];
}

export function addAxiomFlags(command: Command, byDefault = DEFAULT_AXIOMS.join(',')): Command {
  return command
    .optionsGroup('Audit:')
    .option('--axioms <ids>', `with commas, or all (default: ${byDefault})`, axiomsIn)
    .option('--alpha <n>', 'the factor of alpha-core (default: 1)');
}

export function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .description('check an outcome for fairness, and name who was short-changed')
    .argument('<files...>', '.pb files, or folders of them')
    .addHelpText('after', HELP);
  addAxiomFlags(command)
    .addOption(
      new Option('--official', "audit the file's selected column").conflicts([
        'winners',
        'rule',
        'preset',
        'completion',
      ]),
    )
    .addOption(
      new Option('--winners <ids>', 'audit these projects, with commas')
        .argParser(listOf)
        .conflicts(['rule', 'preset', 'completion']),
    );
  addJobsFlag(
    addOutputFlags(addReadingFlags(addPotFlag(addRuleFlags(command))), ['table', 'json', 'csv']),
  ).action((paths: string[], flags: AuditFlags) =>
    runBatch({ command: 'audit', format: formatFrom(flags), flags }, paths, true),
  );
}
