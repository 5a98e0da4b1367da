import { costOf, type RangeBound } from '@pb/model/kit';
import type { CountContext } from './context.js';
import type { Endowment } from './endowment.js';
import { CERTAIN, POSSIBLE } from './kernel/range-count.js';

/** Beyond so many times the budget in possible projects, no bound on spending is worth trying. */
const MOST_POSSIBLE = 2;
const FINE = 2 ** 40;

/**
 * Bounds the counts of every endowment from `low` to `high`, however ties are broken. Gives undefined
 * if it cannot show that they keep to the budget, or `overspends` if each of them certainly does not.
 */
export function possibleWinners(
  { floats, open, left }: CountContext,
  low: Endowment,
  high: Endowment,
): RangeBound | 'overspends' | undefined {
  const { space, rangeCount, contest } = floats;
  if (!floats.fill(floats.upper, high) || !floats.fill(floats.lower, low)) return undefined;
  // The limits only spare work that would be in vain. The exact sums below decide.
  const limit = floats.money(left, 1n) * (1 + 2 ** -30);
  const isComplete = space.calls.runRangeCount(
    rangeCount,
    low === high ? Infinity : MOST_POSSIBLE * limit,
    limit,
  );
  const statuses = space.ints(space.calls.statusesOf(rangeCount));
  const possible = open.filter((project) => statuses[project] >= POSSIBLE);
  let mostSpent = costOf(contest, possible);
  if (isComplete && mostSpent > left && contest.budget > 0n) {
    const budgets = space.calls.mostSpent(rangeCount);
    if (budgets <= limit)
      mostSpent = (BigInt(Math.ceil(budgets * FINE)) * contest.budget) / BigInt(FINE);
  }
  if (isComplete && mostSpent <= left) return { possible: new Set(possible), mostSpent };
  const certain = possible.filter((project) => statuses[project] === CERTAIN);
  return costOf(contest, certain) > left ? 'overspends' : undefined;
}
