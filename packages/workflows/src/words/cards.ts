import { figure, type Language, money, percent, phrase } from '@pb/language';
import { Fraction } from '@pb/model';
import type { CountResult } from '../count/result.js';
import type { Fact } from './facts.js';

export interface Card extends Fact {
  readonly note: string;
}

/** The three figures that head a result, on a site and in the app. */
export function describeCards(
  { projects, totals, budget, currency, voters, reserve, partial }: CountResult,
  { say, render }: Language,
): Card[] {
  return [
    {
      label: say('fact.funded'),
      text: render(figure(totals.funded)),
      note: say('card.funded', {
        projects: projects.length,
        beside: reserve ? 'reserve' : partial && 'partial',
      }),
    },
    {
      label: say('fact.spent'),
      text: render(money(totals.spent, currency)),
      note: say('card.spent', {
        part: phrase('card.ofBudget', { budget: money(budget, currency) }),
        left: money(totals.unspent, currency),
      }),
    },
    {
      label: say('card.served'),
      text: render(percent(Fraction.of(totals.votersServed, voters))),
      note: say('card.served.note'),
    },
  ];
}
