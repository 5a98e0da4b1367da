import type { Phrase } from '@pb/language';
import {
  type Election,
  Fraction,
  type Money,
  projectIndex,
  type RuleOptions,
  toFraction,
} from '@pb/model';
import { type Awards, awardsOf, fundingOf, isFunded } from '@pb/model/internal';
import {
  approximateRatio,
  compareIntegers,
  type Contest,
  countPreferences,
  idsOf,
  lcm,
  prepareContest,
  type Profile,
  sumMoney,
  sumOf,
  utilitiesOf,
} from '@pb/model/kit';
import { breakdown, type BreakdownRow } from './breakdown.js';

export interface LabelledOutcome extends Awards {
  readonly label: string;
  /** The label, to be said in any language. */
  readonly phrase?: Phrase;
}

/**
 * A project that gets money counts as funded, whoever pays. One that gets a part of its cost gives its
 * supporters that part of their utility.
 */
export interface OutcomeStatistics extends LabelledOutcome {
  /** Of the winners. */
  readonly cost: Money;
  /** All projects that get money, in the order of the election. */
  readonly funded: readonly string[];
  /** What they get from the budget, and from a reserve or other money. */
  readonly spent: Money;
  readonly beyondBudget: Money;
  /** Blank ballots included. */
  readonly votersWithNothing: number;
  /** At position k, the number of voters with k of their projects funded. */
  readonly distribution: readonly number[];
  readonly meanFunded: Fraction;
  /** Of the voters' utilities: 0 if all get the same, near 1 if few get everything. */
  readonly gini: Fraction;
  readonly meanUtility: Fraction;
  /**
   * The mean gap, in shares, between what a voter gets and their fair share. They get an equal part of
   * the cost of each winner that they support. Fair is their share, or such parts of all their projects
   * if that is less. It is a double.
   */
  readonly fairShareDistance: number;
}

/** How many voters get more utility from each of two outcomes, which are given by position. */
export interface Preference {
  readonly first: number;
  readonly second: number;
  readonly preferFirst: number;
  readonly preferSecond: number;
}

export interface Comparison {
  readonly voters: number;
  readonly outcomes: readonly OutcomeStatistics[];
  readonly preferences: readonly Preference[];
  /** The same by the number of their projects that win, as the comparison step counts. */
  readonly preferencesByProjects?: readonly Preference[];
  readonly byCategory?: readonly BreakdownRow[];
  readonly byDistrict?: readonly BreakdownRow[];
}

/** Statistics of any outcomes of one election, and of each pair of them. */
export function compareOutcomes(
  election: Election,
  outcomes: readonly LabelledOutcome[],
  { utility }: Pick<RuleOptions, 'utility'> = {},
): Comparison {
  const contest = prepareContest(election, { utility });
  const { weights, supporters, count } = contest.profile;
  const fundings = outcomes.map((outcome) => {
    for (const id of outcome.winners) projectIndex(election, id);
    return fundingOf(election.projects, outcome);
  });
  const sets = fundings.map((funding) => [...funding.keys()].filter((c) => isFunded(funding[c])));
  const parts = fundings.map((funding) =>
    funding.map(({ status, granted }, c) =>
      status === 'partial'
        ? toFraction(granted).dividedBy(toFraction(election.projects[c].cost))
        : Fraction.ONE,
    ),
  );
  // Utilities are whole multiples of 1/scale.
  const scale = parts.flat().reduce((all, { denominator }) => lcm(all, denominator), 1n);
  const weighed = parts.map((own) => ({
    ...contest,
    factors: contest.factors.map(
      (factor, c) => (factor * scale * own[c].numerator) / own[c].denominator,
    ),
  }));
  const utilities = sets.map((funded, k) => utilitiesOf(weighed[k], funded));
  const votersWhere = (test: (group: number) => boolean): number =>
    weights.reduce((sum, weight, group) => sum + (test(group) ? weight : 0), 0);

  // A sum of doubles depends on their order.
  const inFundedOrder = (k: number): Set<number> =>
    new Set([...outcomes[k].winners.map((id) => projectIndex(election, id)), ...sets[k]]);
  const possible = sharesFrom(contest, contest.candidates);
  const statistics = outcomes.map((outcome, k): OutcomeStatistics => {
    const { label, phrase } = outcome;
    const spent = sumMoney(fundings[k].map(({ fromBudget }) => fromBudget));
    const funded = new Int32Array(count);
    for (const project of sets[k]) for (const group of supporters[project].groups) funded[group]++;
    const distribution = new Array<number>(funded.reduce((a, b) => Math.max(a, b)) + 1).fill(0);
    funded.forEach((projects, group) => (distribution[projects] += weights[group]));
    return {
      label,
      ...(phrase && { phrase }),
      ...awardsOf(outcome),
      cost: sumMoney(fundings[k].flatMap((own) => (own.status === 'funded' ? own.granted : []))),
      funded: idsOf(contest, sets[k]),
      spent,
      beyondBudget: sumMoney(fundings[k].map(({ granted }) => granted)).minus(spent),
      votersWithNothing: distribution[0],
      distribution,
      meanFunded: Fraction.of(
        distribution.reduce((sum, voters, projects) => sum + voters * projects, 0),
        election.voters.count,
      ),
      gini: giniOf(contest.profile, utilities[k]),
      meanUtility: Fraction.of(
        sumOf(sets[k].map((c) => supporters[c].score * weighed[k].factors[c])),
        scale * contest.utilityScale * BigInt(election.voters.count),
      ),
      fairShareDistance:
        sharesFrom(contest, inFundedOrder(k), parts[k]).reduce(
          (sum, got, group) => sum + weights[group] * Math.abs(got - Math.min(1, possible[group])),
          0,
        ) / election.voters.count,
    };
  });
  const preferences = utilities.flatMap((a, first) =>
    utilities.slice(first + 1).map((b, k) => ({
      first,
      second: first + 1 + k,
      preferFirst: votersWhere((group) => a[group] > b[group]),
      preferSecond: votersWhere((group) => a[group] < b[group]),
    })),
  );
  return {
    voters: election.voters.count,
    outcomes: statistics,
    preferences,
    preferencesByProjects: preferences.map(({ first, second }) => ({
      first,
      second,
      ...countPreferences(election, statistics[first].funded, statistics[second].funded, utility),
    })),
    byCategory: breakdown(election, 'category', fundings),
    byDistrict: breakdown(election, 'district', fundings),
  };
}

/** The sum of the differences within all pairs of voters, over n × the total. */
function giniOf({ weights }: Profile, utilities: readonly bigint[]): Fraction {
  const votersAt = new Map<bigint, number>();
  utilities.forEach((utility, group) =>
    votersAt.set(utility, (votersAt.get(utility) ?? 0) + weights[group]),
  );
  let [voters, total, differences] = [0n, 0n, 0n];
  for (const [utility, count] of [...votersAt].sort((a, b) => compareIntegers(a[0], b[0]))) {
    const weight = BigInt(count);
    differences += weight * (voters * utility - total);
    voters += weight;
    total += weight * utility;
  }
  return total === 0n ? Fraction.ZERO : Fraction.of(differences, voters * total);
}

/** By group: the equal parts of the costs of some projects that a voter supports, in shares. */
function sharesFrom(
  { profile, costs, budget, election }: Contest,
  projects: Iterable<number>,
  parts?: readonly Fraction[],
): Float64Array {
  const shares = new Float64Array(profile.count);
  for (const project of budget > 0n ? projects : []) {
    const { groups, voters } = profile.supporters[project];
    const { numerator, denominator } = parts?.[project] ?? Fraction.ONE;
    const part = approximateRatio(
      costs[project] * numerator * BigInt(election.voters.count),
      budget * denominator * BigInt(voters || 1),
    );
    for (const group of groups) shares[group] += part;
  }
  return shares;
}
