import type { BreakdownRow } from '@pb/analysis';
import { figure, percent } from '@pb/language';
import { Fraction } from '@pb/model';
import { profileOf } from '@pb/model/kit';
import { bar, barChart, cash, type Content, key, markup, partSpent } from '@pb/report/kit';
import type { Publication } from '../publication.js';

const MOST_ROWS = 12;

/** Each district's or category's part of the money, beside its part of the votes. */
export function spendingChart(
  { result, comparison, language }: Publication,
  by: 'district' | 'category',
  rows?: readonly BreakdownRow[],
): Content {
  if (rows === undefined) return undefined;
  const { say } = language;
  const rest = rows.length > MOST_ROWS + 1 ? rows.slice(MOST_ROWS) : [];
  const others: BreakdownRow = {
    name: say('more', { count: rest.length }),
    votes: Fraction.sum(rest.map(({ votes }) => votes)),
    spending: [Fraction.sum(rest.map(({ spending }) => spending[0]))],
  };
  const shown = rest.length > 0 ? [...rows.slice(0, MOST_ROWS), others] : rows;
  const most = Math.max(
    ...shown.flatMap((row) =>
      [row.votes, partSpent(comparison, row, 0)].map((part) => part.toNumber()),
    ),
  );
  const bars = shown.map((row) => {
    const spent = partSpent(comparison, row, 0);
    return markup`<div><span>${language.render(row.phrase ?? row.name)}</span> <b>${cash(result, Fraction.of(row.spending[0].plus(Fraction.of(1, 2)).floor()), language)}</b>${bar(spent.toNumber() / most)}${bar(row.votes.toNumber() / most, 'second')}<span class="id">${say('chart.parts', { spent: percent(spent, 0), votes: percent(row.votes, 0) })}</span></div>`;
  });
  return markup`<figure class="bars"><figcaption>${say(`chart.by.${by}`)}</figcaption>${key([
    ['first', say('fact.spent')],
    ['second', say('column.votes')],
  ])}${bars}</figure>`;
}

/** How many projects voters chose. The last bar has all longer ballots too. */
export function lengthsChart({ election, language }: Publication): Content {
  const { offsets, weights } = profileOf(election, 'points');
  const voters: number[] = [];
  weights.forEach((weight, group) => {
    const length = Math.min(offsets[group + 1] - offsets[group], MOST_ROWS);
    voters[length] = (voters[length] ?? 0) + weight;
  });
  const bars = voters.flatMap((count, length) => ({
    label: language.say('chart.projects', { count: length, orMore: length === MOST_ROWS }),
    value: count,
    text: language.render(figure(count)),
  }));
  return barChart(language.say('chart.lengths'), bars);
}
