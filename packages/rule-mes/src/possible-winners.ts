import { costOf } from '@pb/model/kit';
import type { Endowment } from './endowment.js';
import { CERTAIN, POSSIBLE } from './kernel/range-count.js';
import type { CountContext } from './context.js';

/**
 * Finds a set of projects that holds the winners of every endowment from `low` to `high`, however
 * ties are broken. Gives undefined if that set does not fit in the budget, or `overspends` if each
 * of those counts certainly does.
 */
export function possibleWinners(
  { floats, open, left }: CountContext,
  low: Endowment,
  high: Endowment,
): Set<number> | 'overspends' | undefined {
  const { space, rangeCount, contest } = floats;
  if (!floats.fill(floats.upper, high) || !floats.fill(floats.lower, low)) return undefined;
  // The limits only spare work that would be in vain. The exact sums below decide.
  const limit = floats.money(left, 1n) * (1 + 2 ** -30);
  const isComplete = space.calls.runRangeCount(rangeCount, low === high ? Infinity : limit, limit);
  const statuses = space.ints(space.calls.statusesOf(rangeCount));
  const possible = open.filter((project) => statuses[project] >= POSSIBLE);
  if (isComplete && costOf(contest, possible) <= left) return new Set(possible);
  const certain = possible.filter((project) => statuses[project] === CERTAIN);
  return costOf(contest, certain) > left ? 'overspends' : undefined;
}
