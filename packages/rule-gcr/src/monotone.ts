import { canAfford } from '@pb/coalitions';
import { Fraction, type Numeric, OptionError } from '@pb/model';
import {
  type Contest,
  costOf,
  idsOf,
  numericOption,
  overCommonDenominator,
  Pace,
  quote,
  type Search,
} from '@pb/model/kit';
import { bestOff, type Cohesive, type Valuations } from './valuations.js';

/**
 * What a set of projects is worth to a voter (Remark 1). The empty set is worth 0, and adding a
 * project never lowers the value. The ids come in the order of the election.
 */
export type Valuation = (voter: string, projects: readonly string[]) => Numeric;

/** In this contest each voter must be a group of their own. */
export function monotoneValuations(contest: Contest, valuation: Valuation): Valuations {
  const { election, profile, constraints, costs } = contest;
  const voters = Array.from(profile.firstVoters, (voter) => election.voters.id(voter));
  const pace = new Pace();

  function valuesOf(groups: readonly number[], projects: readonly number[]): Fraction[] {
    const ids = idsOf(
      contest,
      [...projects].sort((a, b) => a - b),
    );
    return groups.map((group) => numericOption('a valuation', valuation(voters[group], ids)));
  }

  const spoiled = valuesOf([...voters.keys()], []).findIndex((value) => value.sign !== 0);
  if (spoiled >= 0)
    throw new OptionError(`voter ${quote(voters[spoiled])} must value the empty set at 0`);

  return {
    *find(
      active,
      { beta, isStrict, optional, required, funded, maxCost = contest.budget, accept },
    ) {
      const isEnough = (value: Fraction): boolean => value.compare(beta) >= (isStrict ? 1 : 0);
      const beside = (taken: readonly number[], open: readonly number[]): number[] =>
        open.filter(
          (c) =>
            !taken.includes(c) &&
            (funded.includes(c) || constraints.admit(c, [...funded, ...taken])),
        );

      /** By monotonicity, a voter who lacks β with all that is open lacks it in this whole branch. */
      function* explore(
        taken: readonly number[],
        open: readonly number[],
        hopeful: readonly number[],
      ): Search<Cohesive | undefined> {
        if (pace.isDue(200 * hopeful.length)) yield;
        const cost = costOf(contest, taken);
        const fitting = open.filter(
          (c) => cost + costs[c] <= maxCost && canAfford(contest, hopeful.length, cost + costs[c]),
        );
        const atMost = valuesOf(hopeful, [...taken, ...fitting]);
        const groups = hopeful.filter((_, k) => isEnough(atMost[k]));
        if (cost > maxCost || !canAfford(contest, groups.length, cost)) return undefined;

        const values = valuesOf(groups, taken);
        if (canAfford(contest, values.filter(isEnough).length, cost) && (accept?.(taken) ?? true)) {
          const { numerators, denominator } = overCommonDenominator(values);
          const byGroup = new Map(groups.map((group, k) => [group, numerators[k]]));
          const best = bestOff(contest, groups, taken, (group) => byGroup.get(group) ?? 0n);
          return {
            beta: Fraction.of(best.value, denominator),
            projects: taken,
            groups: best.groups,
          };
        }
        if (fitting.length === 0) return undefined;
        const [next, ...rest] = fitting;
        return (
          (yield* explore([...taken, next], beside([...taken, next], rest), groups)) ??
          (yield* explore(taken, rest, groups))
        );
      }

      return yield* explore(required, beside(required, optional), active);
    },
  };
}
