// A count and a comparison as short lines.
import type { Comparison, OutcomeStatistics } from '@pb/analysis';
import { type RegulationStamp, ruleOf, type Settings } from '@pb/choices';
import {
  english,
  figure,
  joined,
  type Language,
  type MessageId,
  money,
  percent,
  type Phrase,
  phrase,
  projectName,
  type Value,
} from '@pb/language';
import { type Election, Fraction, type Money, toFraction } from '@pb/model';
import type { Problem, SetAsideReason } from '@pb/pabulib-io';
import { withoutVoter } from '@pb/pabulib-io/kit';
import type { EqualSharesOutcome } from '@pb/rule-mes';
import type { PavOutcome } from '@pb/rule-pav';
import type { BallotTotals } from '../count/ballot-totals.js';
import type { CountResult } from '../count/count.js';
import type { OfficialComparison } from '../count/official.js';

/** One line of a summary for people. */
export interface Fact {
  readonly label: string;
  readonly text: string;
}

type Line = readonly [label: MessageId, text: Value] | undefined;

function factsOf(lines: readonly Line[], { say, render }: Language): Fact[] {
  return lines.flatMap((line) => (line ? [{ label: say(line[0]), text: render(line[1]) }] : []));
}

export function titleOf({ meta: { description } }: Election): string | undefined {
  return description && description !== 'unknown' ? description : undefined;
}

/** The rule and each of its options, by the names that flags and regulation files give them. */
export function describeSettings(
  settings: Settings,
  { say, render, translate }: Language = english,
): Fact[] {
  const rule = ruleOf(settings.rule);
  const facts = rule.options.flatMap(({ key, label, choices }): Fact[] => {
    const value = settings[key];
    if (value === undefined || choices?.length === 1) return [];
    const fact = (text: string): Fact[] => [{ label: translate(label), text }];
    const help = choices?.find((choice) => choice.value === value)?.help;
    if (typeof value === 'boolean') return fact(say(value ? 'yes' : 'no'));
    if (typeof value === 'object')
      return fact(value.map((item) => [item].flat().join(', ')).join('; ') || say('none'));
    if (key === 'budget') return fact(render(figure(value)));
    return fact(help ? `${value} (${translate(help)})` : value.replaceAll(',', ', '));
  });
  return [{ label: say('option.rule'), text: translate(rule.name) }, ...facts];
}

/** The totals of a count, what is particular to its rule, its ties, and whether it is the official result. */
export function describeOutcome(result: CountResult, language: Language = english): Fact[] {
  const { winners, projects, currency, received, reserve, partial, ballots, official } = result;
  const { share, add1, comparison } = result as Partial<EqualSharesOutcome>;
  const cash = (amount: Money | Fraction): Value => money(amount, currency);
  const nameOf = (id: string): Phrase =>
    projectName(projects.filter((project) => project.id === id)[0]);
  const equal = toFraction(result.budget).dividedBy(Fraction.of(result.voters));
  const ties = result.ties.map(({ chosen, projects: tied }) =>
    phrase('fact.tie', { chosen, others: tied.slice(1) }),
  );
  return factsOf(
    [
      [
        'fact.funded',
        phrase('fact.funded.text', { winners: winners.length, projects: projects.length }),
      ],
      [
        'fact.spent',
        phrase('fact.spent.text', { cost: cash(result.cost), budget: cash(result.budget) }),
      ],
      ['fact.left', cash(result.left)],
      received && ['fact.received', phrase('fact.received.text', { amount: cash(received) })],
      reserve && [
        'option.reserve',
        phrase('fact.reserve.text', {
          project: nameOf(reserve.project),
          fromBudget: cash(reserve.fromBudget),
          fromReserve: cash(reserve.fromReserve),
        }),
      ],
      partial && [
        'status.partial',
        phrase('fact.partial.text', {
          project: nameOf(partial.project),
          fromBudget: cash(partial.fromBudget),
        }),
      ],
      ballots && ['fact.ballots', describeBallots(ballots)],
      share && [
        'fact.share',
        add1 && !share.equals(equal)
          ? phrase('fact.share.raised', {
              equal: cash(equal),
              share: cash(share),
              steps: figure(add1.steps),
              count: Number(add1.steps),
              stop: add1.stoppedBy.replace('-', '_'),
            })
          : phrase('fact.share.text', { share: cash(share) }),
      ],
      comparison && [
        'fact.comparison',
        phrase('fact.comparison.text', {
          replaced: comparison.replaced,
          preferGreedy: comparison.preferGreedy,
          preferEqualShares: comparison.preferEqualShares,
        }),
      ],
      ...describeScore(result),
      ['fact.ties', ties.length > 0 ? joined(ties, '; ') : phrase('none')],
      official && ['official.result', describeOfficial(official)],
    ],
    language,
  );
}

export function describeOfficial({ same, onlyOfficial, onlyCount }: OfficialComparison): Phrase {
  const parts = [
    onlyOfficial.length > 0 && phrase('official.onlyOfficial', { ids: onlyOfficial }),
    onlyCount.length > 0 && phrase('official.onlyCount', { ids: onlyCount }),
  ];
  return same
    ? phrase('official.same')
    : phrase('official.differs', { parts: joined(parts, '; ') });
}

function describeBallots({ cast, valid, blank, setAside }: BallotTotals): Phrase {
  const reasons = Object.entries(setAside).map(([reason, count]) =>
    phrase(`setAside.${reason as SetAsideReason}`, { count }),
  );
  const aside = reasons.length > 0 ? phrase('setAside.some', { reasons }) : phrase('setAside.none');
  return phrase('fact.ballots.text', { cast, valid, blank, aside });
}

/** The regulation that a result was counted by, and whether it was followed. */
export function describeRegulation(
  { file, sha256, title, overruled }: RegulationStamp,
  language: Language = english,
): Fact[] {
  const name = title ? `${title} (${file})` : file;
  return factsOf(
    [
      [
        'fact.regulation',
        overruled.length > 0
          ? phrase('fact.regulation.overruled', { name, keys: overruled })
          : name,
      ],
      ['fact.regulation.hash', sha256],
    ],
    language,
  );
}

/** Warnings for a page that is published, so without the id or the line of any voter. */
export function describeWarnings(
  problems: readonly Problem[],
  language: Language = english,
): Fact[] {
  return factsOf(
    problems
      .map(withoutVoter)
      .map(({ phrase: text, message, line }) => [
        'fact.warning',
        line === undefined
          ? (text ?? message)
          : phrase('problem.onLine', { line, message: text ?? message }),
      ]),
    language,
  );
}

function describeScore({ score, optimal, basis, bound }: Partial<PavOutcome>): Line[] {
  if (score === undefined) return [];
  const text =
    score.denominator === 1n
      ? figure(score.numerator)
      : phrase('fact.score.text', { rounded: figure(score.toFixed(3)), exact: score.toString() });
  return [
    ['fact.score', text],
    bound && [
      'fact.optimal',
      optimal
        ? phrase('fact.optimal.yes', { basis })
        : phrase('fact.optimal.no', { basis, bound: figure(bound.toFixed(3)) }),
    ],
  ];
}

/** The name of a rule or another outcome, as a resident would call it. */
export function outcomeName(label: string, { say, translate }: Language = english): string {
  return label === ruleOf('greedy').name ? say('rule.greedy.plain') : translate(label);
}

/** A row for each measure: its name, then its value for each outcome. */
export function describeComparison(
  { outcomes, voters }: Comparison,
  currency?: string,
  { say, render }: Language = english,
): string[][] {
  const measures: [MessageId, (outcome: OutcomeStatistics) => Value][] = [
    ['measure.funded', ({ winners }) => figure(winners.length)],
    ['fact.spent', ({ cost }) => money(cost, currency)],
    [
      'measure.nothing',
      ({ votersWithNothing: none }) =>
        joined([figure(none), ' (', percent(Fraction.of(none, voters)), ')'], ''),
    ],
    ['measure.mean', ({ meanFunded }) => figure(meanFunded.toFixed(2))],
    ['measure.gini', ({ gini }) => figure(gini.toFixed(3))],
  ];
  return measures.map(([name, valueOf]) => [say(name), ...outcomes.map(valueOf).map(render)]);
}

/** Who prefers which, in a sentence for each pair of outcomes. It counts as the comparison step does. */
export function describePreferences(
  { outcomes, preferences, preferencesByProjects = preferences }: Comparison,
  language: Language = english,
): string[] {
  return preferencesByProjects.map(({ first, second, preferFirst, preferSecond }) => {
    const [a, b] = [first, second].map((k) => outcomeName(outcomes[k].label, language));
    return preferFirst + preferSecond === 0
      ? language.say('compare.same', { a, b })
      : language.say('compare.prefer', { a, b, preferFirst, preferSecond });
  });
}
