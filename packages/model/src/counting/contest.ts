import { numericOption, toFraction, toWholeUnits } from '../numbers/amounts.js';
import { type Constraints, constraintsOf } from './constraints.js';
import type { Election } from '../election/election.js';
import { OptionError } from '../errors.js';
import { Fraction } from '../numbers/fraction.js';
import { type Profile, profileOf } from '../election/profile.js';
import type { RuleOptions } from './rule.js';
import { tally } from '../election/tally.js';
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

/** @param least The fewest supporters that make a candidate where the options ask for no more. */
export function candidatesOf(
  election: Election,
  profile: Profile,
  options: RuleOptions,
  least = 1,
): number[] {
  const minScore = numericOption('the minimum score', options.minScore ?? 0n);
  const fewest = supportersNeeded(election, options);
  const tallies = minScore.sign > 0 ? tally(election) : undefined;
  return [...election.projects.keys()].filter(
    (project) =>
      !election.projects[project].withdrawn &&
      profile.supporters[project].voters >= Math.max(least, fewest(project)) &&
      (!tallies || tallies[project].score.compare(minScore) >= 0),
  );
}

/** For each project, the fewest supporters with which it passes the thresholds on supporters. */
export function supportersNeeded(
  { voters, projects, budget }: Election,
  options: RuleOptions,
): (project: number) => number {
  const minSupporters = numericOption('the minimum of supporters', options.minSupporters ?? 0n);
  if (minSupporters.denominator !== 1n) {
    throw new OptionError('the minimum of supporters must be a whole number', {
      id: 'settings.wholeSupporters',
    });
  }
  const part = numericOption('the minimum part of the voters', options.minVoterPart ?? 0n);
  if (part.compare(Fraction.ONE) > 0)
    throw new OptionError('the minimum part of the voters must be at most 1, which is 100%');
  const factor = numericOption(
    'the minimum of support for the cost',
    options.minSupportForCost ?? 0n,
  );
  const votersIn = (own: Fraction): number =>
    -Number(own.times(Fraction.of(-voters.count)).floor());
  const fewest = Math.max(minSupporters.toNumber(), votersIn(part));
  return (project) => {
    const { cost } = projects[project];
    if (factor.sign === 0 || cost.eq(0)) return fewest;
    return budget.eq(0)
      ? Infinity
      : Math.max(fewest, votersIn(factor.times(toFraction(cost)).dividedBy(toFraction(budget))));
  };
}
