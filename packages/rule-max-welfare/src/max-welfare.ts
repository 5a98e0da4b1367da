import {
  type Election,
  Fraction,
  LimitError,
  type Outcome,
  type RuleOptions,
  type SearchControls,
} from '@pb/model';
import { Deadline, prepareContest, Selection, sumOf } from '@pb/model/kit';
import { bestPacking } from './knapsack.js';

export interface MaxWelfareOptions extends RuleOptions, SearchControls {}

export interface MaxWelfareOutcome extends Outcome {
  /** Σᵢ uᵢ(W). */
  readonly welfare: Fraction;
}

/** The feasible outcome with the greatest total utility. At the time limit it throws a `LimitError`. */
export async function maxWelfare(
  election: Election,
  options: MaxWelfareOptions = {},
): Promise<MaxWelfareOutcome> {
  const deadline = new Deadline(options);
  const contest = prepareContest(election, options);
  const { profile, factors, ranks } = contest;
  const valueOf = (project: number): bigint => profile.supporters[project].score * factors[project];

  /** Powers of two by rank give the set that the tie-break likes most or, negated, least. */
  async function optimum(sign: bigint): Promise<number[]> {
    const search = bestPacking(
      contest,
      valueOf,
      (project) => sign << BigInt(ranks.length - ranks[project]),
    );
    const finished = await deadline.run(search, () => ({
      message: `Maximum welfare: ${Math.ceil(deadline.secondsLeft)} s left`,
    }));
    if (finished) return finished.result;
    throw new LimitError(
      `the search for the greatest welfare reached its time limit of ${deadline.seconds} s, so there is no outcome`,
    );
  }

  const selection = new Selection(contest);
  selection.fundSet(await optimum(1n), { phase: 'max-welfare' }, await optimum(-1n));
  return {
    ...selection.toOutcome('max-welfare'),
    welfare: Fraction.of(sumOf(selection.winners.map(valueOf)), contest.utilityScale),
  };
}
