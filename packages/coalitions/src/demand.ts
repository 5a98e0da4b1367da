import { type Contest, costOf, utilitiesOf } from '@pb/model/kit';

/**
 * The question behind GCR, FJR and the core: is there a set of projects T such that the voters who
 * get enough from it hold, at budget/n each, its cost? Amounts are in the contest's units.
 */
export interface Demand {
  /** The utility that each group must get from T, above 0. Undefined if it takes no part. */
  readonly thresholds: readonly (bigint | undefined)[];
  /** The projects that T may hold, and those that it must. */
  readonly optional: readonly number[];
  readonly required?: readonly number[];
  /** Winners so far. T may hold them, and must keep to the constraints together with them. */
  readonly funded?: readonly number[];
  /** Default: the budget. */
  readonly maxCost?: bigint;
  /** A further test. The search goes on past a coalition that fails it. */
  readonly accept?: (coalition: Coalition) => boolean;
}

/** A set of projects T with the groups S that get enough from it. */
export interface Coalition {
  readonly projects: readonly number[];
  readonly groups: readonly number[];
}

/** |S|/n ≥ cost(T)/b, for a group that is not empty. */
export function canAfford({ budget, election }: Contest, voters: number, cost: bigint): boolean {
  return voters > 0 && BigInt(voters) * budget >= cost * BigInt(election.voters.count);
}

/** Checks one set against a demand, exactly. */
export function coalitionFor(
  contest: Contest,
  { thresholds, maxCost = contest.budget, accept }: Demand,
  projects: readonly number[],
): Coalition | undefined {
  const cost = costOf(contest, projects);
  if (cost > maxCost) return undefined;
  const utilities = utilitiesOf(contest, projects);
  const groups: number[] = [];
  let voters = 0;
  thresholds.forEach((threshold, group) => {
    if (threshold === undefined || utilities[group] < threshold) return;
    groups.push(group);
    voters += contest.profile.weights[group];
  });
  const coalition = { projects: [...projects], groups };
  return canAfford(contest, voters, cost) && (accept?.(coalition) ?? true) ? coalition : undefined;
}
