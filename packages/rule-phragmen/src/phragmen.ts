import {
  type Election,
  Fraction,
  OptionError,
  type Outcome,
  type Payment,
  type Round,
  type RuleOptions,
  type Start,
  voterIndex,
} from '@pb/model';
import {
  codeBalances,
  compareRatios,
  createPulse,
  followShare,
  LazyMinimum,
  oneOf,
  prepareContest,
  quote,
  type Ratio,
  roughRatio,
  Selection,
  stakesOf,
  warnOfMisspelt,
} from '@pb/model/kit';
import { EarnedBalances } from './earned-balances.js';

export interface PhragmenOptions extends RuleOptions {
  /** What to do when the next purchase would overspend. Default: `stop`. */
  readonly misfit?: 'skip' | 'stop';
  /** Balances default to 0. Its supporters must not start with more than an open project costs. */
  readonly start?: Start;
}

export interface PhragmenRound extends Round {
  /** The money that each voter had earned by this purchase. Absent for a given winner. */
  readonly time?: Fraction;
}

export interface PhragmenOutcome extends Outcome<PhragmenRound> {
  /** What this voter paid, in the order of the rounds. */
  readonly payments: (voter: string) => Payment[];
}

const AT_ONCE: Ratio = Fraction.ZERO;

/**
 * Phragmén's sequential rule. All voters earn money at the same rate, and a project is bought as
 * soon as its supporters hold its cost. Any positive points make a supporter; their size is ignored.
 */
export function phragmen(election: Election, options: PhragmenOptions = {}): PhragmenOutcome {
  warnOfMisspelt(options, ['misfit', 'start']);
  const misfit = oneOf('misfit', options.misfit ?? 'stop', ['skip', 'stop']);
  const balances = options.start?.balances && codeBalances(election, options.start.balances);
  const contest = prepareContest(election, options, balances?.kinds);
  const selection = new Selection<PhragmenRound>(contest, options.start?.winners);
  const accounts = new EarnedBalances(contest, balances);
  const soonest = new LazyMinimum(compareRatios, roughRatio);
  const pulse = createPulse(options);
  const isFree = (project: number): boolean => contest.costs[project] === 0n;

  for (;;) {
    pulse(() => ({ message: `Phragmén: ${selection.winners.length} projects funded` }));
    const projects = misfit === 'skip' ? selection.fittingProjects() : selection.openProjects();
    const next = soonest.find(projects, (c) => (isFree(c) ? AT_ONCE : accounts.timeToAfford(c)));
    if (next === undefined) break;
    const project = selection.choose(next.tied);
    if (!selection.fits(project)) break;
    const time = Fraction.of(next.key.numerator, next.key.denominator * contest.moneyScale);
    if (time.sign < 0) {
      const id = quote(election.projects[project].id);
      throw new OptionError(`the supporters of ${id} start with more money than it costs`);
    }
    selection.fund(project, { phase: 'phragmen', time });
    if (!isFree(project)) accounts.buy(project);
  }

  function payments(id: string): Payment[] {
    const voter = voterIndex(election, id);
    const opening = balances?.amounts[balances.kinds[voter]] ?? Fraction.ZERO;
    return followShare(selection.rounds, opening, stakesOf(contest, voter));
  }

  return { ...selection.toOutcome('phragmen'), payments };
}
