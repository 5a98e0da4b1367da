import type { Fraction } from '@pb/model';
import { canAfford } from '@pb/coalitions';
import { compareIntegers, type Contest, costOf, type Search } from '@pb/model/kit';

/** A question to a search: is there a set within these limits that gives an affording group β? */
export interface Query {
  readonly beta: Fraction;
  /** Whether the group must get more than β. */
  readonly isStrict: boolean;
  readonly optional: readonly number[];
  readonly required: readonly number[];
  /** The winners so far, with which T must keep to the constraints. */
  readonly funded: readonly number[];
  readonly maxCost?: bigint;
  readonly accept?: (projects: readonly number[]) => boolean;
}

/** A weakly (β, T)-cohesive group (Definition 11), with the greatest β that T allows. */
export interface Cohesive {
  readonly beta: Fraction;
  readonly projects: readonly number[];
  /** Every active group that reaches β. */
  readonly groups: readonly number[];
}

/** What GCR needs to know of the voters' values, additive or not. */
export interface Valuations {
  find(active: readonly number[], query: Query): Search<Cohesive | undefined>;
}

/** The greatest value that enough of the active groups reach to afford the projects, and those groups. */
export function bestOff(
  contest: Contest,
  active: readonly number[],
  projects: readonly number[],
  valueOf: (group: number) => bigint,
): { value: bigint; groups: number[] } {
  const cost = costOf(contest, projects);
  let voters = 0;
  const last = [...active]
    .sort((a, b) => compareIntegers(valueOf(b), valueOf(a)))
    .find((group) => canAfford(contest, (voters += contest.profile.weights[group]), cost));
  const value = last === undefined ? 0n : valueOf(last);
  return { value, groups: active.filter((group) => valueOf(group) >= value) };
}
