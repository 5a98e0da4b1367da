import { numericOption, toWholeUnits } from './amounts.js';
import { type Election, projectIndex } from './election.js';
import { OptionError } from './errors.js';
import { type Profile, profileOf } from './profile.js';
import type { RuleOptions } from './rule.js';
import { tally } from './tally.js';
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
  /** The projects that may be funded: supported, not withdrawn, and past the thresholds. */
  readonly candidates: readonly number[];
  /** For each project, the projects that cannot be funded with it. */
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
  return {
    election,
    profile,
    moneyScale: scale,
    budget: units[costs.length],
    costs,
    factors: utility === 'cost' ? costs : costs.map(() => 1n),
    utilityScale: profile.levelScale * (utility === 'cost' ? scale : 1n),
    candidates: candidatesOf(election, profile, options),
    conflicts: conflictsOf(election, options.exclusive),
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
  const minSupporters = numericOption('the minimum of supporters', options.minSupporters ?? 0n);
  if (minSupporters.denominator !== 1n) {
    throw new OptionError('the minimum of supporters must be a whole number');
  }
  const fewest = Math.max(least, minSupporters.toNumber());
  const tallies = minScore.sign > 0 ? tally(election) : undefined;
  return [...election.projects.keys()].filter(
    (project) =>
      !election.projects[project].withdrawn &&
      profile.supporters[project].voters >= fewest &&
      (!tallies || tallies[project].score.compare(minScore) >= 0),
  );
}

function conflictsOf(election: Election, groups: RuleOptions['exclusive'] = []): number[][] {
  if (!Array.isArray(groups) || !groups.every((group) => Array.isArray(group))) {
    throw new OptionError('exclusive must be a list of lists of project ids');
  }
  const conflicts = election.projects.map((): number[] => []);
  for (const group of groups as string[][]) {
    const members = group.map((id) => projectIndex(election, id));
    for (const member of members) {
      conflicts[member] = [...new Set([...conflicts[member], ...members])].filter(
        (other) => other !== member,
      );
    }
  }
  return conflicts;
}
