import { toWholeUnits } from '../numbers/amounts.js';
import { type Constraints, constraintsOf } from './constraints.js';
import type { Election } from '../election/election.js';
import { type Profile, profileOf } from '../election/profile.js';
import type { RuleOptions } from './rule.js';
import { candidatesOf } from './thresholds.js';
import { tieRanks } from './tie-breaking.js';

/** An election under a rule's options, in whole numbers and with projects by position. */
export interface Contest {
  readonly election: Election;
  readonly profile: Profile;
  /** `budget` and `costs` are money × `moneyScale`. */
  readonly moneyScale: bigint;
  readonly budget: bigint;
  readonly costs: readonly bigint[];
  /** uᵢ(c) = level × `factors[c]` / `utilityScale`. A factor is 0 only where the cost is. */
  readonly factors: readonly bigint[];
  readonly utilityScale: bigint;
  /** The projects that may be funded: supported, not withdrawn, past the thresholds, within their caps. */
  readonly candidates: readonly number[];
  readonly constraints: Constraints;
  /** @deprecated Ask `constraints`, which knows the caps too. */
  readonly conflicts: readonly (readonly number[])[];
  /** Of tied projects, the one with the lowest rank wins. */
  readonly ranks: Int32Array;
}

/** @param kinds If given, voters of different kinds stay in different groups. */
export function prepareContest(
  election: Election,
  options: RuleOptions = {},
  kinds?: Int32Array,
): Contest {
  const { utility = 'cost' } = options;
  const profile = profileOf(election, utility, kinds);
  const { units, scale } = toWholeUnits([...election.projects.map((p) => p.cost), election.budget]);
  const costs = units.slice(0, -1);
  const constraints = constraintsOf(election, costs, scale, options);
  const candidates = candidatesOf(election, profile, options);
  return {
    election,
    profile,
    moneyScale: scale,
    budget: units[costs.length],
    costs,
    factors: utility === 'cost' ? costs : costs.map(() => 1n),
    utilityScale: profile.levelScale * (utility === 'cost' ? scale : 1n),
    candidates:
      constraints.caps.length > 0 ? candidates.filter((c) => constraints.admit(c, [])) : candidates,
    constraints,
    conflicts: constraints.conflicts,
    ranks: tieRanks(election, costs, profile.supporters, options.tieBreak),
  };
}
