import type { Comparison, LabelledOutcome, OutcomeStatistics } from '@pb/analysis';
import {
  english,
  figure,
  joined,
  type Language,
  type MessageId,
  money,
  percent,
  type Value,
} from '@pb/language';
import { Fraction } from '@pb/model';

/** The name of a rule or another outcome, as a resident would call it. */
export function nameOfOutcome({ label, phrase }: LabelledOutcome, { render }: Language): string {
  return render(phrase ?? label);
}

/** A row for each measure: its name, then its value for each outcome. */
export function describeComparison(
  { outcomes, voters }: Comparison,
  currency?: string,
  { say, render }: Language = english,
): string[][] {
  const measures: [MessageId, (outcome: OutcomeStatistics) => Value][] = [
    ['measure.funded', ({ winners, funded = winners }) => figure(funded.length)],
    ['fact.spent', ({ cost, spent = cost }) => money(spent, currency)],
    ['measure.beyondBudget', ({ beyondBudget }) => money(beyondBudget, currency)],
    [
      'measure.nothing',
      ({ votersWithNothing: none }) =>
        joined([figure(none), ' (', percent(Fraction.of(none, voters)), ')'], ''),
    ],
    ['measure.mean', ({ meanFunded }) => figure(meanFunded.toFixed(2))],
    ['measure.gini', ({ gini }) => figure(gini.toFixed(3))],
  ];
  const hasBeyond = outcomes.some(({ beyondBudget }) => beyondBudget?.gt(0));
  return measures
    .filter(([name]) => hasBeyond || name !== 'measure.beyondBudget')
    .map(([name, valueOf]) => [say(name), ...outcomes.map(valueOf).map(render)]);
}

/** Who prefers which, in a sentence for each pair of outcomes. It counts as the comparison step does. */
export function describePreferences(
  { outcomes, preferences, preferencesByProjects = preferences }: Comparison,
  language: Language = english,
): string[] {
  return preferencesByProjects.map(({ first, second, preferFirst, preferSecond }) => {
    const [a, b] = [first, second].map((k) => nameOfOutcome(outcomes[k], language));
    return preferFirst + preferSecond === 0
      ? language.say('compare.same', { a, b })
      : language.say('compare.prefer', { a, b, preferFirst, preferSecond });
  });
}
