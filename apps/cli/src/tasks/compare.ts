import type { BreakdownRow, LabelledOutcome } from '@pb/analysis';
import { type AxiomId, AXIOMS } from '@pb/axioms';
import { resolveSettings } from '@pb/choices';
import { english, money, percent } from '@pb/language';
import type { Election } from '@pb/model';
import type { MergeOptions } from '@pb/pabulib-io';
import type { SheetCell } from '@pb/tables';
import {
  compareRules,
  mergeVote,
  describeComparison,
  describePreferences,
  type RuleComparison,
  type RuleRow,
} from '@pb/workflows';
import type { Answer, Channels, Task } from '../batch/job.js';
import type { Flags } from '../flags/common.js';
import { readPots } from '../io/vote.js';
import {
  readSource,
  regulationLines,
  standingLines,
  warnOfUnapplied,
  withoutIdleLimit,
} from '../io/source.js';
import { jsonLine, printable } from '../terminal/printable.js';
import { table } from '../terminal/table.js';
import type { AuditFlags } from './audit.js';

export interface CompareFlags
  extends Pick<AuditFlags, keyof Flags | 'axioms' | 'alpha'>, Pick<MergeOptions, 'voters'> {
  readonly with?: readonly string[];
  readonly winners?: readonly string[];
  readonly merge?: boolean;
  readonly voteType?: MergeOptions['ballotType'];
  /** With `merge`, all the files. */
  readonly districts?: readonly string[];
}

export async function run(
  task: Task<CompareFlags>,
  { onProgress, warn }: Channels,
): Promise<Answer> {
  const { file, flags, format } = task;
  const districts = flags.districts && readPots(flags.districts, task, warn);
  const sources = districts ?? [readSource(file, task, warn)];
  const [{ election: first, stamp, remarks }] = sources;
  for (const source of sources)
    warnOfUnapplied(source, resolveSettings(task.settings, source), warn);
  const merged =
    districts &&
    (await mergeVote({ pots: districts }, task.settings, {
      voters: flags.voters,
      ballotType: flags.voteType,
      onWarning: warn,
      onProgress,
    }));
  const settings = merged?.settings ?? task.settings;
  const election = merged?.city ?? first;
  resolveSettings(withoutIdleLimit(settings, election), { election, onIgnored: warn });
  const given: LabelledOutcome[] = [
    ...(merged ? [merged.apart] : []),
    ...(flags.winners ? [{ label: 'Given winners', winners: flags.winners }] : []),
  ];
  const others = given.length > 0 || flags.with ? [...given, ...(flags.with ?? [])] : undefined;
  const { axioms, alpha } = flags;
  const title = districts ? `${districts.length} files as one election` : file;
  const onWarning = (message: string): void => warn(`${title}: ${message}`);
  const { result, ...comparison } = await compareRules(election, settings, {
    others,
    axioms,
    alpha,
    onWarning,
    onProgress,
  });

  if (format === 'json') {
    const merges = districts?.map((district) => ({ ...district.stamp, ...district.remarks }));
    const { ballotType } = election;
    return {
      text: jsonLine({
        ...stamp,
        merges,
        official: result?.official,
        ballotType,
        ...comparison,
        ...remarks,
      }),
    };
  }
  if (format === 'table') {
    const standing = result && !districts ? standingLines(sources[0], result) : '';
    return {
      text: `${printable(title)}\n${regulationLines(sources[0])}${standing}\n${asTables(comparison, election.meta.currency, axioms)}`,
    };
  }
  const { toCsv } = await import('@pb/tables');
  const columns = columnsOf(title, election, comparison, axioms);
  const rows = [...comparison.outcomes, ...comparison.unfinished];
  return {
    header: toCsv([Object.keys(columns)]),
    text: toCsv(rows.map((row) => Object.values(columns).map((cell) => cell(row)))),
  };
}

/** A cell is empty where a row has no such value. */
function columnsOf(
  file: string,
  { ballotType, projects }: Election,
  { settings, budget, voters }: RuleComparison,
  axioms: readonly AxiomId[] = [],
): Record<string, (row: Partial<RuleRow>) => SheetCell> {
  const flag = (value?: boolean): SheetCell => (value === undefined ? undefined : Number(value));
  return {
    file: () => file,
    outcome: (row) => row.label,
    winners: (row) => row.winners?.join(','),
    cost: (row) => row.cost,
    voters_with_nothing: (row) => row.votersWithNothing,
    mean_funded: (row) => row.meanFunded?.toFixed(4),
    gini: (row) => row.gini?.toFixed(4),
    rule: (row) => row.rule,
    utility: (row) => row.settings?.utility as string | undefined,
    completion: (row) => row.settings?.completion as string | undefined,
    settings: (row) => JSON.stringify(row.settings),
    budget: () => budget,
    voters: () => voters,
    projects: () => projects.length,
    ballot_type: () => ballotType,
    measured_utility: () => (settings.utility as string | undefined) ?? 'cost',
    mean_utility: (row) => row.meanUtility?.toFixed(4),
    normalised_utility: (row) => row.normalisedUtility?.toFixed(4),
    fair_share_distance: (row) => row.fairShareDistance?.toFixed(4),
    finished: (row) => flag(row.finished),
    same_as_official: (row) => flag(row.sameAsOfficial),
    ...Object.fromEntries(
      axioms.map((id) => [id, (row: Partial<RuleRow>) => row.axioms?.[id]?.verdict]),
    ),
    funded: (row) => row.funded?.join(','),
    spent: (row) => row.spent,
  };
}

function asTables(
  comparison: RuleComparison,
  currency?: string,
  axioms: readonly AxiomId[] = [],
): string {
  const { outcomes, byCategory, byDistrict } = comparison;
  const grid = (titles: string[], rows: string[][]): string =>
    table(
      [...titles, ...outcomes.map(({ label }) => label)].map((title, k) => ({
        title,
        cell: (row: string[]) => row[k],
        isNumeric: k > 0,
      })),
      rows,
    );
  const breakdown = (title: string, rows?: readonly BreakdownRow[]): string[] =>
    rows
      ? [
          grid(
            [title, 'Votes'],
            rows.map(({ name, votes, spending }) => [
              name,
              english.render(percent(votes)),
              ...spending.map((amount) => english.render(money(amount))),
            ]),
          ),
        ]
      : [];
  const longest = outcomes.reduce(
    (most, { distribution }) => Math.max(most, distribution.length),
    0,
  );
  const spread = Array.from({ length: longest }, (_, k) => [
    `Voters with ${k} funded`,
    ...outcomes.map(({ distribution }) => String(distribution[k] ?? 0)),
  ]);
  return [
    grid(
      [''],
      [
        ...describeComparison(comparison, currency),
        ...spread.slice(1),
        ...axioms.map((id) => [
          AXIOMS[id].name,
          ...outcomes.map((own) => own.axioms?.[id]?.verdict ?? ''),
        ]),
      ],
    ),
    `${describePreferences(comparison).join('\n')}\n`,
    ...breakdown('Spending by district', byDistrict),
    ...breakdown('Spending by category', byCategory),
  ].join('\n');
}
