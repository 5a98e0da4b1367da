import type { BreakdownRow, Comparison } from '@pb/analysis';
import { findRule, USUAL_RULE } from '@pb/choices/internal';
import { english, type Language, percent } from '@pb/language';
import { Fraction, type ProjectStatus, toFraction } from '@pb/model';
import { fundingOf, isFunded } from '@pb/model/internal';
import {
  type CountResult,
  describeComparison,
  describePreferences,
  type ProjectResult,
} from '@pb/workflows';
import { nameOfOutcome } from '@pb/workflows/internal';
import { barChart } from '../charts.js';
import { type Column, type Content, type Html, markup, table } from '../html.js';
import { cash, nameOf, statusTag } from '../names.js';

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
    outcomes.map((outcome, k) => ({
      title: nameOfOutcome(outcome, language),
      cell: (row) => cell(row, k),
      isNumeric: true,
    }));
  const breakdown = (by: 'district' | 'category', rows?: readonly BreakdownRow[]): Content =>
    rows &&
    markup`<h3>${say(`chart.by.${by}`)}</h3>${table<BreakdownRow>(
      say(`chart.by.${by}`),
      [
        { title: say(`column.${by}`), cell: ({ name, phrase }) => render(phrase ?? name) },
        {
          title: say('column.votes'),
          cell: ({ votes }) => render(percent(votes)),
          isNumeric: true,
        },
        ...byOutcome<BreakdownRow>((row, k) => render(percent(partSpent(comparison, row, k)))),
      ],
      rows,
    )}`;
  const statuses = outcomes.map(
    (outcome) =>
      new Map(
        fundingOf(result.projects, outcome).flatMap((own, k) =>
          isFunded(own) ? [[result.projects[k].id, own.status] as const] : [],
        ),
      ),
  );
  const disputed = result.projects.filter(
    ({ id }) => new Set(statuses.map((own) => own.get(id))).size > 1,
  );
  const hasGreedy = outcomes.some(
    ({ phrase }) => phrase?.id === findRule(USUAL_RULE).words.plainName.id,
  );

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
            statuses[k].has(id) ? statusTag(statuses[k].get(id) as ProjectStatus, language) : '–',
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
  const { cost, spent = cost } = outcomes[outcome];
  return spent.eq(0) ? Fraction.ZERO : spending[outcome].dividedBy(toFraction(spent));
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
  return outcomes.map((outcome, k) =>
    barChart(
      nameOfOutcome(outcome, language),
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
