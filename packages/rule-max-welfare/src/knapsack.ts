import { LimitError } from '@pb/model';
import { compareIntegers, type Contest, Pace, type Search } from '@pb/model/kit';

/** A set of the projects seen so far. `bonus` ranks sets of equal value, and no two sets share one. */
interface Packing {
  readonly cost: bigint;
  readonly value: bigint;
  readonly bonus: bigint;
  /** A bit for each project taken, and for each later one that these exclude. */
  readonly taken: bigint;
  readonly blocked: bigint;
}

const MOST_PACKINGS = 2_000_000;

const bitOf = (project: number): bigint => 1n << BigInt(project);
const byWorth = (a: Packing, b: Packing): number =>
  compareIntegers(a.value, b.value) || compareIntegers(a.bonus, b.bonus);

/**
 * The feasible set with the greatest value, and among those the greatest bonus. It adds one project
 * at a time to a list of packings, and drops each that a cheaper one beats, or that could not catch
 * up with the best even at the rate of the next project.
 */
export function* bestPacking(
  contest: Contest,
  valueOf: (project: number) => bigint,
  bonusOf: (project: number) => bigint,
): Search<number[]> {
  const { costs, budget, conflicts } = contest;
  const isFree = (project: number): number => Number(costs[project] === 0n);
  const order = contest.candidates
    .filter((project) => costs[project] <= budget)
    .sort(
      (a, b) =>
        isFree(b) - isFree(a) || compareIntegers(valueOf(b) * costs[a], valueOf(a) * costs[b]),
    );
  const pace = new Pace();
  let packings: Packing[] = [{ cost: 0n, value: 0n, bonus: 0n, taken: 0n, blocked: 0n }];
  let [best] = packings;

  for (const [step, project] of order.entries()) {
    const [bit, cost, value, bonus] = [
      bitOf(project),
      costs[project],
      valueOf(project),
      bonusOf(project),
    ];
    const excludes = order
      .slice(step + 1)
      .reduce((bits, c) => (conflicts[project].includes(c) ? bits | bitOf(c) : bits), 0n);
    const extended: Packing[] = [];
    for (const packing of packings) {
      if (pace.isDue(0)) yield;
      if (cost > 0n && (best.value - packing.value) * cost > (budget - packing.cost) * value)
        continue;
      const isBlocked = (packing.blocked & bit) !== 0n;
      extended.push(isBlocked ? { ...packing, blocked: packing.blocked ^ bit } : packing);
      if (isBlocked || packing.cost + cost > budget) continue;
      const larger = {
        cost: packing.cost + cost,
        value: packing.value + value,
        bonus: packing.bonus + bonus,
        taken: packing.taken | bit,
        blocked: packing.blocked | excludes,
      };
      extended.push(larger);
      if (byWorth(larger, best) > 0) best = larger;
    }
    packings = undominated(extended);
    if (packings.length > MOST_PACKINGS)
      throw new LimitError(
        `the search for the greatest welfare needs more than ${MOST_PACKINGS} partial outcomes`,
      );
  }
  return order.filter((project) => (best.taken & bitOf(project)) !== 0n);
}

function undominated(packings: Packing[]): Packing[] {
  const leaders = new Map<bigint, Packing>();
  return packings
    .sort((a, b) => compareIntegers(a.cost, b.cost) || byWorth(b, a))
    .filter((packing) => {
      const leader = leaders.get(packing.blocked);
      return (
        (leader === undefined || byWorth(packing, leader) > 0) &&
        leaders.set(packing.blocked, packing)
      );
    });
}
