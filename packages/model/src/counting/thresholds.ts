// What a project needs in order to be counted at all, and the reason if it has not.
import type { Election } from '../election/election.js';
import type { Profile } from '../election/profile.js';
import { tally } from '../election/tally.js';
import { OptionError, type Wording } from '../errors.js';
import { type Numeric, numericOption, toFraction } from '../numbers/amounts.js';
import { Fraction } from '../numbers/fraction.js';

export interface Thresholds {
  /** A project needs at least so many points on the ballots. */
  readonly minScore?: Numeric;
  /** A project needs at least so many supporters. */
  readonly minSupporters?: Numeric;
  /** A project needs at least this part of the voters as supporters. */
  readonly minVoterPart?: Numeric;
  /** A project's part of the voters must be at least so many times its part of the budget. */
  readonly minSupportForCost?: Numeric;
}

/**
 * Gives for each project the first threshold that it misses, in words, which a count does without. The message may also use the project's
 * `cost` and `support`, and the `budget`.
 */
export function missedThreshold(
  election: Election,
  { supporters }: Profile,
  options: Thresholds,
): (project: number) => Wording | undefined {
  const [fewest, scores] = [supportersNeeded(election, options), scoreSuffices(election, options)];
  return (project) => {
    const [{ voters }, needed] = [supporters[project], fewest(project)];
    if (needed === Infinity) return { id: 'lost.overBudget' };
    if (voters < needed) {
      const isByCost = options.minSupportForCost !== undefined;
      return { id: 'lost.fewSupporters', values: { voters, needed, isByCost } };
    }
    if (scores(project)) return undefined;
    const minScore = toFraction(options.minScore ?? 0n);
    const figure = minScore.toDecimal() ?? minScore.toFixed(2);
    return { id: 'lost.fewPoints', values: { needed: { figure } } };
  };
}

function scoreSuffices(election: Election, options: Thresholds): (project: number) => boolean {
  const minScore = numericOption('the minimum score', options.minScore ?? 0n);
  const tallies = minScore.sign > 0 ? tally(election) : undefined;
  return (project) => !tallies || tallies[project].score.compare(minScore) >= 0;
}

/** @param least The fewest supporters that make a candidate where the options ask for no more. */
export function candidatesOf(
  election: Election,
  profile: Profile,
  options: Thresholds,
  least = 1,
): number[] {
  const [scores, fewest] = [scoreSuffices(election, options), supportersNeeded(election, options)];
  return [...election.projects.keys()].filter(
    (project) =>
      !election.projects[project].withdrawn &&
      profile.supporters[project].voters >= Math.max(least, fewest(project)) &&
      scores(project),
  );
}

/** For each project, the fewest supporters with which it passes the thresholds on supporters. */
export function supportersNeeded(
  { voters, projects, budget }: Election,
  options: Thresholds,
): (project: number) => number {
  const minSupporters = numericOption('the minimum of supporters', options.minSupporters ?? 0n);
  if (minSupporters.denominator !== 1n) {
    throw new OptionError('the minimum of supporters must be a whole number', {
      id: 'settings.wholeSupporters',
    });
  }
  const part = numericOption('the minimum part of the voters', options.minVoterPart ?? 0n);
  if (part.compare(Fraction.ONE) > 0)
    throw new OptionError('the minimum part of the voters is above 100%');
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
