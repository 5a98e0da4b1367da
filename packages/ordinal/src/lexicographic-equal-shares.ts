import {
  type Add1Options,
  type Add1Summary,
  type Election,
  Fraction,
  type Outcome,
  type Payment,
  type RuleOptions,
  voterIndex,
} from '@pb/model';
import {
  add1Settings,
  type Contest,
  costOf,
  equalShareOf,
  followShare,
  oneOf,
  prepareContest,
  runAdd1,
  Selection,
  stakesOf,
  warnOfMisspelt,
} from '@pb/model/kit';
import type { ComparisonStep, Completion } from '@pb/rule-mes';
import { completed, COMPLETIONS } from '@pb/rule-mes/kit';
import {
  countLexicographically,
  type LexicographicCount,
  type LexicographicRound,
} from './lexicographic-count.js';
import { requireRankings } from './positional.js';
import { type Rankers, rankersOf } from './rankings.js';

/** The options are those of `equalShares`. */
export interface LexicographicOptions extends Omit<RuleOptions, 'utility'>, Add1Options {
  /** Default: `add1u`. */
  readonly completion?: Completion;
  readonly comparison?: boolean;
}

export interface LexicographicOutcome extends Outcome<LexicographicRound> {
  /** What each voter started with, after Add1. */
  readonly share: Fraction;
  readonly add1?: Add1Summary;
  readonly comparison?: ComparisonStep<LexicographicRound>;
  readonly payments: (voter: string) => Payment[];
}

/** After so many single steps, Add1 tries to pass over ranges. */
const PATIENCE = 200;

/**
 * Equal Shares for lexicographic utilities (section 5.2), which satisfies PSC. A project is paid
 * by those who rank it highest, and never by a voter who left it unranked.
 */
export function lexicographicEqualShares(
  election: Election,
  options: LexicographicOptions = {},
): LexicographicOutcome {
  requireRankings(election, 'the lexicographic utility');
  warnOfMisspelt(options, ['completion', 'comparison', 'increment', 'add1Stop', 'add1Start']);
  const completion = oneOf('completion', options.completion ?? 'add1u', COMPLETIONS);
  const contest = prepareContest(election, { ...options, utility: 'points' });
  const rankers = rankersOf(contest);
  options.signal?.throwIfAborted();
  const { count, summary } = completion.startsWith('add1')
    ? add1(contest, rankers, options)
    : {
        count: countLexicographically(contest, rankers, equalShareOf(election)),
        summary: undefined,
      };
  const { selection, balances, share } = count;
  const outcome = completed(
    'mes',
    selection,
    completion,
    { ...options, utility: 'points' },
    balances,
  );
  return {
    ...outcome,
    share,
    ...(summary && { add1: summary }),
    payments: (voter) =>
      followShare(outcome.rounds, share, stakesOf(contest, voterIndex(election, voter))),
  };
}

function add1(
  contest: Contest,
  rankers: Rankers,
  options: LexicographicOptions,
): { count: LexicographicCount; summary: Add1Summary } {
  const { increment, start } = add1Settings(options);
  const equal = equalShareOf(contest.election);
  const first = start === 'whole' ? Fraction.of(equal.floor()) : equal;
  const shareAt = (step: bigint): Fraction => first.plus(increment.times(Fraction.of(step)));
  const courseAt = (share: Fraction): string => {
    const course: string[] = [];
    countLexicographically(contest, rankers, share, course);
    return course.join(';');
  };
  let known: { count: LexicographicCount; course: string } | undefined;
  return runAdd1<LexicographicCount>(
    {
      start: new Selection(contest),
      firstStep: idleSteps(contest, first, increment),
      patience: PATIENCE,
      shareAt,
      countAt: (step) => countLexicographically(contest, rankers, shareAt(step)),
      staysAlike(count, to) {
        if (known?.count !== count) known = { count, course: courseAt(count.share) };
        return known.course === courseAt(shareAt(to));
      },
    },
    options,
  );
}

/** If all projects fit, Add1 ends only when all are funded, so not before each one's supporters hold its cost. */
function idleSteps(contest: Contest, first: Fraction, increment: Fraction): bigint {
  const { candidates, constraints, costs, profile, moneyScale } = contest;
  if (costOf(contest, candidates) > contest.budget || candidates.some((c) => constraints.bind(c)))
    return 0n;
  const needed = candidates
    .map((project) =>
      Fraction.of(costs[project], moneyScale * BigInt(profile.supporters[project].voters)),
    )
    .reduce((a, b) => Fraction.max(a, b), first);
  return needed.minus(first).dividedBy(increment).floor();
}
