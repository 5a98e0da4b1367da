import { type AxiomId, AXIOMS, type Verdict } from '@pb/axioms';
import { resolveSettings, ruleOf } from '@pb/choices';
import { english, money } from '@pb/language';
import type { Election } from '@pb/model';
import { auditOutcome, type AuditResult, describeOfficial } from '@pb/workflows';
import type { Answer, Channels, Task } from '../batch/job.js';
import type { Flags } from '../flags/common.js';
import { readSource, regulationLines, warnOfUnapplied } from '../io/source.js';
import { jsonLine, printable } from '../terminal/printable.js';
import { table } from '../terminal/table.js';
import { factList, paragraph } from '../terminal/text.js';

type Row = Verdict & { readonly id: AxiomId };

export interface AuditFlags extends Flags {
  readonly official?: boolean;
  readonly winners?: readonly string[];
  readonly axioms?: readonly AxiomId[];
  readonly alpha?: string;
}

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
      [
        'file',
        'axiom',
        'verdict',
        'basis',
        'utility',
        'projects',
        'voters',
        'explanation',
        'rule',
        'same_as_official',
      ],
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
        result.settings?.rule ?? result.audited,
        result.official && Number(result.official.same),
      ]),
    ),
    isFinding,
  };
}

function asTable(
  file: string,
  election: Election,
  { audited, settings, funded, spent, official }: AuditResult,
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
    `${printable(file)}: ${subject}\n${printable(english.say('outcome.summary', { winners: funded.length, cost: money(spent, election.meta.currency) }))}\n${official && audited !== 'official' ? factList([{ label: english.say('official.result'), text: english.render(describeOfficial(official)) }]) : ''}`,
    table(columns, rows),
    ...rows.flatMap(({ phrase, explanation }) =>
      phrase?.id === 'audit.beyondCaps' ? paragraph(explanation) : [],
    ),
    ...told.map(({ id, explanation }) =>
      paragraph(
        `${explanation} ${english.say('audit.broken', { promise: AXIOMS[id].promise })} ${english.say('audit.name', { name: AXIOMS[id].name })}`,
      ),
    ),
  ].join('\n');
}
