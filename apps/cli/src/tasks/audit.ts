import { type AxiomId, AXIOMS, type Verdict } from '@pb/axioms';
import { auditOutcome, type AuditResult, resolveSettings, ruleOf } from '@pb/catalog';
import type { Election } from '@pb/model';
import { counted, formatMoney } from '@pb/model/kit';
import type { Answer, Channels, Task } from '../batch/task.js';
import type { AuditFlags } from '../commands/audit.js';
import { readSource, regulationLines, warnOfUnapplied } from '../source.js';
import { jsonLine, printable } from '../terminal/printable.js';
import { paragraph, table } from '../terminal/table.js';

type Row = Verdict & { readonly id: AxiomId };

export async function run(task: Task<AuditFlags>, { onProgress, warn }: Channels): Promise<Answer> {
  const { file, flags, format, settings } = task;
  const source = readSource(file, task, warn);
  const { election, stamp, remarks } = source;
  warnOfUnapplied(source, resolveSettings(settings, source), warn);
  const { axioms, alpha, official, winners } = flags;
  const result = await auditOutcome(election, {
    outcome: official ? 'official' : winners,
    settings,
    axioms,
    alpha,
    onProgress,
  });
  const rows = Object.entries(result.axioms).map(([id, verdict]): Row => ({
    id: id as AxiomId,
    ...verdict,
  }));
  const isFinding = rows.some(({ verdict }) => verdict === 'violated');
  if (format === 'json') return { text: jsonLine({ ...stamp, ...result, ...remarks }), isFinding };
  if (format === 'table')
    return { text: asTable(file, election, result, rows) + regulationLines(source), isFinding };
  const { toCsv } = await import('@pb/tables');
  return {
    header: toCsv([
      ['file', 'axiom', 'verdict', 'basis', 'utility', 'projects', 'voters', 'explanation'],
    ]),
    text: toCsv(
      rows.map(({ id, verdict, basis, utility, witness, explanation }) => [
        file,
        id,
        verdict,
        basis,
        utility,
        witness?.projects.join(','),
        witness?.voters.length,
        explanation,
      ]),
    ),
    isFinding,
  };
}

function asTable(
  file: string,
  election: Election,
  { audited, settings, winners, cost }: AuditResult,
  rows: readonly Row[],
): string {
  const subject = settings
    ? `${ruleOf(settings.rule).name}, completion ${String(settings.completion)}`
    : audited === 'official'
      ? 'the official result'
      : 'the given winners';
  const isDecided = ({ verdict }: Row): boolean => verdict === 'holds' || verdict === 'violated';
  const columns = [
    { title: 'Axiom', cell: ({ id }: Row) => AXIOMS[id].name },
    { title: 'Verdict', cell: ({ verdict }: Row) => verdict },
    { title: 'Utility', cell: ({ utility }: Row) => utility },
    {
      title: 'Basis',
      cell: (row: Row) =>
        isDecided(row)
          ? row.basis + (row.impliedBy ? `, follows from ${AXIOMS[row.impliedBy].name}` : '')
          : row.explanation,
    },
  ];
  // A violation that follows from a listed one has the same witness, which is told once.
  const told = rows.filter(
    ({ witness, impliedBy }) => witness && !rows.some(({ id }) => id === impliedBy),
  );
  return [
    `${printable(file)}: ${subject}\n${counted(winners.length, 'winner')}, ${printable(formatMoney(cost, election.meta.currency))} spent\n`,
    table(columns, rows),
    ...told.map(({ id, explanation }) =>
      paragraph(`${AXIOMS[id].name} promises: ${AXIOMS[id].promise} But: ${explanation}`),
    ),
  ].join('\n');
}
