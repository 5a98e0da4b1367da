// What pots leave to each other.
import { termsOf } from '@pb/choices/internal';
import { optionError, phrase } from '@pb/language';
import { withBudget } from '@pb/model';
import { quote, sumMoney } from '@pb/model/kit';
import type { Transfer } from '@pb/pabulib-io';
import { noteIn, potKey, withNotes } from '@pb/pabulib-io/internal';
import { ownBudgetOf } from '../count/as-counted.js';
import { type SettledPot, unknownPot } from './pot-settings.js';

const placeOf = (pots: readonly SettledPot[], name: string): number =>
  pots.findIndex((pot) => potKey(pot.name) === potKey(name));

/**
 * For each pot the place of the one that gets what it leaves, or -1. Where the settings name no
 * receiver at all, files that were written with their transfers still have those.
 */
export function receiversOf(pots: readonly SettledPot[]): number[] {
  const named = pots.map(({ settings }) => termsOf(settings).leftoverTo);
  const isSaid = named.some((name) => name !== undefined);
  return pots.map(({ election }, k) => {
    const name = isSaid ? named[k] : noteIn(election, 'budget_passed_on')?.pot;
    const place = name === undefined ? -1 : placeOf(pots, name);
    const isRecorded = name !== undefined && noteIn(election, 'budget_passed_on')?.pot === name;
    if (name !== undefined && place < 0 && pots.length > 1 && !isRecorded)
      throw optionError(unknownPot(name, pots));
    return place === k ? -1 : place;
  });
}

/** The pots in an order in which each comes after all that leave it something. */
export function orderOfCounts(pots: readonly SettledPot[], receivers: readonly number[]): number[] {
  const steps = pots.map((_, start) => {
    const way: number[] = [];
    for (let at = start; at >= 0; at = receivers[at]) {
      if (way.includes(at)) {
        const circle = [...way.slice(way.indexOf(at)), at].map((k) => quote(pots[k].name));
        throw optionError(phrase('pots.circle', { circle: circle.join(' → ') }));
      }
      way.push(at);
    }
    return way.length;
  });
  return [...pots.keys()].sort((a, b) => steps[b] - steps[a]);
}

/** The pot with these transfers in its budget. Of those that its file records, the ones from absent pots stay. */
export function withReceived(
  pot: SettledPot,
  from: readonly Transfer[],
  pots: readonly SettledPot[],
): SettledPot {
  const { election, settings } = pot;
  const recorded = noteIn(election, 'budget_received') ?? [];
  const kept = recorded.filter((transfer) => placeOf(pots, transfer.pot) < 0);
  if (from.length === 0 && kept.length === recorded.length) return pot;
  const { budget: stated } = termsOf(settings);
  // Settings that were recorded with a result have the sum.
  const own =
    stated === undefined || (recorded.length > 0 && stated.eq(election.budget))
      ? ownBudgetOf(election)
      : stated;
  const all = [...kept, ...from];
  const budget = own.plus(sumMoney(all.map(({ amount }) => amount)));
  return {
    ...pot,
    election: withNotes(withBudget(election, budget), {
      budget_received: all.length > 0 ? all : undefined,
    }),
    settings: { ...settings, budget: budget.toFixed() },
  };
}
