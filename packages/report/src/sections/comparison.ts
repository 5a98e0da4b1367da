import type { BreakdownRow, Comparison } from '@pb/analysis';
import { ruleOf } from '@pb/choices';
import { english, type Language, percent } from '@pb/language';
import { Fraction, toFraction } from '@pb/model';
import {
  type CountResult,
  describeComparison,
  describePreferences,
  outcomeName,
  type ProjectResult,
} from '@pb/workflows';
import { barChart } from '../charts.js';
import { type Column, type Content, type Html, markup, table } from '../html.js';
import { cash, nameOf } from '../names.js';

const TONES = ['first', 'second', 'third'];
const MOST_BARS = 6;

export function comparisonSection(
  result: CountResult,
  comparison: Comparison,
  language: Language = english,
): Html {
  const { say, render } = language;
  const { outcomes, byCategory, byDistrict } = comparison;
  const byOutcome = <Row>(cell: (row: Row, outcome: number) => Content): Column<Row>[] =>
    outcomes.map(({ label }, k) => ({
      title: outcomeName(label, language),
      cell: (row) => cell(row, k),
      isNumeric: true,
    }));
  const breakdown = (by: 'district' | 'category', rows?: readonly BreakdownRow[]): Content =>
    rows &&
    markup`<h3>${say(`chart.by.${by}`)}</h3>${table<BreakdownRow>(
      say(`chart.by.${by}`),
      [
        { title: say(`column.${by}`), cell: ({ name }) => language.translate(name) },
        {
          title: say('column.votes'),
          cell: ({ votes }) => render(percent(votes)),
          isNumeric: true,
        },
        ...byOutcome<BreakdownRow>((row, k) => render(percent(partSpent(comparison, row, k)))),
      ],
      rows,
    )}`;
  const sets = outcomes.map(({ winners }) => new Set(winners));
  const disputed = result.projects.filter(
    ({ id }) => new Set(sets.map((winners) => winners.has(id))).size > 1,
  );
  const hasGreedy = outcomes.some(({ label }) => label === ruleOf('greedy').name);

  return markup`${hasGreedy && markup`<p>${say('compare.greedy')}</p>`}
${table<string[]>(say('compare.statistics'), [{ title: say('compare.statistics'), cell: ([measure]) => measure }, ...byOutcome<string[]>((row, k) => row[k + 1])], describeComparison(comparison, result.currency, language))}
<ul>${describePreferences(comparison, language)
    .slice(0, outcomes.length - 1)
    .map((text) => markup`<li>${text}</li>`)}</ul>
<h3>${say('chart.distribution')}</h3><div class="pair">${distributionCharts(comparison, language)}</div>
${breakdown('district', byDistrict)}${breakdown('category', byCategory)}
<h3>${say('compare.disputed')}</h3>
${
  disputed.length === 0
    ? markup`<p>${say('compare.allSame')}</p>`
    : table<ProjectResult>(
        say('compare.disputed'),
        [
          { title: say('column.project'), cell: ({ id }) => nameOf(result, id, language) },
          {
            title: say('column.cost'),
            cell: ({ cost }) => cash(result, cost, language),
            isNumeric: true,
          },
          ...byOutcome<ProjectResult>(({ id }, k) =>
            sets[k].has(id) ? markup`<span class="tag good">${say('status.won')}</span>` : '–',
          ),
        ],
        disputed,
      )
}`;
}

export function partSpent(
  { outcomes }: Comparison,
  { spending }: BreakdownRow,
  outcome: number,
): Fraction {
  const { cost } = outcomes[outcome];
  return cost.eq(0) ? Fraction.ZERO : spending[outcome].dividedBy(toFraction(cost));
}

function distributionCharts({ outcomes, voters }: Comparison, language: Language): Html[] {
  const longest = Math.max(...outcomes.map(({ distribution }) => distribution.length));
  const parts = outcomes.map(({ distribution }) =>
    Array.from({ length: Math.min(longest, MOST_BARS) }, (_, count) =>
      Fraction.of(
        distribution
          .slice(count, count === MOST_BARS - 1 ? undefined : count + 1)
          .reduce((a, b) => a + b, 0),
        voters,
      ),
    ),
  );
  const most = Math.max(...parts.flat().map((part) => part.toNumber()));
  return outcomes.map(({ label }, k) =>
    barChart(
      outcomeName(label, language),
      parts[k].map((part, count) => ({
        label: language.say('chart.projects', {
          count,
          orMore: count === MOST_BARS - 1 && longest > MOST_BARS,
        }),
        value: part.toNumber(),
        text: language.render(percent(part)),
        tone: TONES[k % TONES.length],
      })),
      most,
    ),
  );
}
