import {
  type Election,
  Fraction,
  LimitError,
  type Outcome,
  type RuleOptions,
  type SearchControls,
} from '@pb/model';
import {
  Deadline,
  prepareContest,
  type Search,
  Selection,
  sumOf,
  warnOfMisspelt,
} from '@pb/model/kit';
import { bestPacking } from './knapsack.js';
import { reduced } from './reduction.js';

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
  warnOfMisspelt(options, ['timeLimit']);
  const deadline = new Deadline(options);
  const contest = prepareContest(election, options);
  const { profile, factors, ranks } = contest;
  const valueOf = (project: number): bigint => profile.supporters[project].score * factors[project];

  /** Powers of two by rank, which give the set that the tie-break likes most. */
  const liking = (project: number): bigint => 1n << BigInt(ranks.length - ranks[project]);

  async function inTime<Result>(search: Search<Result>): Promise<Result> {
    const finished = await deadline.run(search, () => ({
      message: `Maximum welfare: ${Math.ceil(deadline.secondsLeft)} s left`,
    }));
    if (finished) return finished.result;
    throw new LimitError(
      `the search for the greatest welfare reached its time limit of ${deadline.seconds} s, so there is no outcome`,
    );
  }

  const { fixed, rest } = await inTime(reduced(contest, valueOf));
  const optimum = async (bonusOf: (project: number) => bigint): Promise<number[]> => [
    ...fixed,
    ...(await inTime(bestPacking(rest, valueOf, bonusOf))),
  ];
  const selection = new Selection(contest);
  const winners = await optimum(liking);
  // The rival in a tie is the optimum that is liked least. That would drop free projects without
  // value, so where there are any it is the optimum with the best loser, and then the most winners.
  const hasWorthless = contest.candidates.some((project) => valueOf(project) === 0n);
  const rival = await optimum((project) =>
    hasWorthless
      ? liking(project) << BigInt(winners.includes(project) ? 0 : ranks.length)
      : -liking(project),
  );
  selection.fundSet(winners, { phase: 'max-welfare' }, rival);
  return {
    ...selection.toOutcome('max-welfare'),
    welfare: Fraction.of(sumOf(selection.winners.map(valueOf)), contest.utilityScale),
  };
}
