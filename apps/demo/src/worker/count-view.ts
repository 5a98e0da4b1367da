import { type RegulationStamp, unappliedKeys } from '@pb/choices';
import { figure, money, percent } from '@pb/language';
import { type Election, Fraction, toFraction } from '@pb/model';
import { countPreferences } from '@pb/model/kit';
import {
  type CountResult,
  describeOutcome,
  describeStanding,
  officialNoteOn,
  standingOf,
} from '@pb/workflows';
import { render, say, spoken } from '../language.js';
import type { CountView } from '../protocol.js';

/** A count as the page shows it at first. */
export function viewOf(
  election: Election,
  result: CountResult,
  regulation?: RegulationStamp,
): CountView {
  const { winners, projects, cost, budget, left, currency, voters, reserve, partial } = result;
  const served = countPreferences(election, winners, []).preferFirst;
  const part = budget.eq(0) ? Fraction.ZERO : toFraction(cost).dividedBy(toFraction(budget));
  const standing = standingOf(election, result, regulation);
  const shown = [say('fact.funded'), say('fact.spent'), say('fact.left'), say('official.result')];
  return {
    standing,
    banner: render(describeStanding(standing, result)),
    cards: [
      {
        label: say('fact.funded'),
        text: render(figure(winners.length)),
        note: say('card.funded', {
          projects: projects.length,
          beside: reserve ? 'reserve' : partial && 'partial',
        }),
      },
      {
        label: say('fact.spent'),
        text: render(money(cost, currency)),
        note: say('card.spent', { part: percent(part), left: money(left, currency) }),
      },
      {
        label: say('card.served'),
        text: render(percent(Fraction.of(served, voters))),
        note: say('card.served.note'),
      },
    ],
    notes: describeOutcome(result, spoken()).filter(({ label }) => !shown.includes(label)),
    projects: projects.map(({ id, name, cost: price, votes, score, round }) => ({
      ...{ id, name, votes, round },
      cost: price.toNumber(),
      funding:
        id === reserve?.project ? 'reserve' : id === partial?.project ? 'partial' : undefined,
      officialNote: render(officialNoteOn(result, id)),
      costText: render(money(price, currency)),
      score: toFraction(score).toNumber(),
    })),
    rounds: winners.length,
    warnings: unappliedKeys(election, result.settings).map(render),
  };
}
