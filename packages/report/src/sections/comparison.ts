import type { BreakdownRow, Comparison } from '@pb/analysis';
import { type CountResult, describeComparison, describePreferences } from '@pb/catalog';
import { Fraction, toFraction } from '@pb/model';
import { formatPercent } from '@pb/model/kit';
import { distributionChart } from '../charts.js';
import { type Column, type Content, type Html, markup, table } from '../html.js';
import { cash, nameOf } from '../names.js';

export function comparisonSection(result: CountResult, comparison: Comparison): Html {
  const { outcomes, byCategory, byDistrict } = comparison;
  const byOutcome = <Row>(cell: (row: Row, outcome: number) => Content): Column<Row>[] =>
    outcomes.map(({ label }, k) => ({
      title: label,
      cell: (row) => cell(row, k),
      isNumeric: true,
    }));
  const partSpent = ({ spending }: BreakdownRow, k: number): string =>
    formatPercent(
      outcomes[k].cost.eq(0) ? Fraction.ZERO : spending[k].dividedBy(toFraction(outcomes[k].cost)),
    );
  const breakdown = (title: string, rows?: readonly BreakdownRow[]): Content =>
    rows &&
    markup`<h3>Spending against votes, by ${title.toLowerCase()}</h3>${table<BreakdownRow>(
      `By ${title}`,
      [
        { title, cell: ({ name }) => name },
        { title: 'Votes', cell: ({ votes }) => formatPercent(votes), isNumeric: true },
        ...byOutcome(partSpent),
      ],
      rows,
    )}`;
  const disputed = result.projects.filter(
    ({ id }) => new Set(outcomes.map(({ winners }) => winners.includes(id))).size > 1,
  );

  return markup`${table<string[]>('Statistics', [{ title: 'Measure', cell: ([measure]) => measure }, ...byOutcome<string[]>((row, k) => row[k + 1])], describeComparison(comparison, result.currency))}
<div class="pair">${distributionChart(comparison)}<ul>${describePreferences(comparison)
    .slice(0, outcomes.length - 1)
    .map((text) => markup`<li>${text}</li>`)}</ul></div>
${breakdown('District', byDistrict)}${breakdown('Category', byCategory)}
<h3>Projects on which they differ</h3>
${
  disputed.length === 0
    ? markup`<p>All fund the same projects.</p>`
    : table<(typeof disputed)[number]>(
        'Projects on which they differ',
        [
          { title: 'Project', cell: ({ id }) => nameOf(result, id) },
          { title: 'Cost', cell: ({ cost }) => cash(result, cost), isNumeric: true },
          ...byOutcome<(typeof disputed)[number]>(({ id }, k) =>
            outcomes[k].winners.includes(id) ? markup`<span class="tag good">Funded</span>` : '–',
          ),
        ],
        disputed,
      )
}`;
}
