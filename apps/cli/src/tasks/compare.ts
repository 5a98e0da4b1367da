import type { BreakdownRow, Comparison, LabelledOutcome } from '@pb/analysis';
import { resolveSettings } from '@pb/choices';
import { english, money, percent } from '@pb/language';
import type { MergeOptions } from '@pb/pabulib-io';
import {
  compareWith,
  count,
  countApart,
  describeComparison,
  describePreferences,
} from '@pb/workflows';
import type { Answer, Channels, Task } from '../batch/job.js';
import type { Flags } from '../flags/common.js';
import { readDistricts } from '../io/districts.js';
import { readSource, regulationLines, standingLines, warnOfUnapplied } from '../io/source.js';
import { jsonLine, printable } from '../terminal/printable.js';
import { table } from '../terminal/table.js';

export interface CompareFlags extends Flags, Pick<MergeOptions, 'voters'> {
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
  const { file, flags, format, settings } = task;
  const districts = flags.districts && readDistricts(flags.districts, task, warn);
  const sources = districts ?? [readSource(file, task, warn)];
  const [{ election: first, stamp, remarks }] = sources;
  for (const source of sources) warnOfUnapplied(source, resolveSettings(settings, source), warn);
  const merged =
    districts &&
    (await countApart(districts, settings, {
      voters: flags.voters,
      ballotType: flags.voteType,
      onWarning: warn,
      onProgress,
    }));
  const election = merged?.city ?? first;
  const result = await count(election, resolveSettings(settings, { election, onIgnored: warn }), {
    onProgress,
  });
  const given: LabelledOutcome[] = [
    ...(merged ? [merged.apart] : []),
    ...(flags.winners ? [{ label: 'Given winners', winners: flags.winners }] : []),
  ];
  const others = given.length > 0 || flags.with ? [...given, ...(flags.with ?? [])] : undefined;
  const comparison = await compareWith(election, result, { others, onProgress });

  if (format === 'json') {
    const merges = districts?.map((district) => ({ ...district.stamp, ...district.remarks }));
    return {
      text: jsonLine({
        ...stamp,
        merges,
        settings: result.settings,
        official: result.official,
        ...comparison,
        ...remarks,
      }),
    };
  }
  const title = districts ? `${districts.length} files as one election` : file;
  if (format === 'table')
    return {
      text: `${printable(title)}\n${regulationLines(sources[0])}${districts ? '' : standingLines(sources[0], result)}\n${asTables(comparison, result.currency)}`,
    };
  const { toCsv } = await import('@pb/tables');
  return {
    header: toCsv([
      ['file', 'outcome', 'winners', 'cost', 'voters_with_nothing', 'mean_funded', 'gini'],
    ]),
    text: toCsv(
      comparison.outcomes.map((o) => [
        title,
        o.label,
        o.winners.join(','),
        o.cost,
        o.votersWithNothing,
        o.meanFunded.toFixed(4),
        o.gini.toFixed(4),
      ]),
    ),
  };
}

function asTables(comparison: Comparison, currency?: string): string {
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
    grid([''], [...describeComparison(comparison, currency), ...spread.slice(1)]),
    `${describePreferences(comparison).join('\n')}\n`,
    ...breakdown('Spending by district', byDistrict),
    ...breakdown('Spending by category', byCategory),
  ].join('\n');
}
