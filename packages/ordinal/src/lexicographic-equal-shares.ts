import {
  ballotOf,
  type Election,
  Fraction,
  type Add1Options,
  type Outcome,
  type Payment,
  type RuleOptions,
  voterIndex,
} from '@pb/model';
import {
  type Contest,
  costOf,
  createPulse,
  equalShareOf,
  add1Settings,
  idsOf,
  limitRecounts,
  oneOf,
  prepareContest,
  type Selection,
} from '@pb/model/kit';
import { greedy } from '@pb/rule-greedy';
import { countLexicographically, type LexicographicRound } from './lexicographic-count.js';
import { requireRankings } from './positional.js';
import { rankersOf } from './rankings.js';

/** The options are those of `equalShares`. */
export interface LexicographicOptions extends Omit<RuleOptions, 'utility'>, Add1Options {
  /** Default: `add1u`. */
  readonly completion?: 'none' | 'add1' | 'add1u' | 'greedy';
}

export interface LexicographicOutcome extends Outcome<LexicographicRound> {
  /** What each voter started with, after Add1. */
  readonly share: Fraction;
  payments(voter: string): Payment[];
}

interface Counted {
  readonly selection: Selection<LexicographicRound>;
  readonly share: Fraction;
  /** If it was asked for; see `countLexicographically`. */
  readonly course?: string;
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
  const completion = oneOf(
    'with the lexicographic utility, completion',
    options.completion ?? 'add1u',
    ['none', 'add1', 'add1u', 'greedy'],
  );
  const contest = prepareContest(election, { ...options, utility: 'points' });
  const rankers = rankersOf(contest);
  const pulse = createPulse(options);
  const countAt = (share: Fraction, withCourse = false): Counted => {
    pulse(() => ({ message: `Lexicographic Equal Shares: share ${share.toFixed(2)}` }));
    const course = withCourse ? [] : undefined;
    const selection = countLexicographically(contest, rankers, share, course);
    return { selection, share, course: course?.join(';') };
  };

  const equal = equalShareOf(election);
  const { selection, share } = completion.startsWith('add1')
    ? add1(contest, equal, countAt, options)
    : countAt(equal);
  if (completion === 'add1u' || completion === 'greedy') {
    const start = { winners: idsOf(contest, selection.winners) };
    selection.continueWith(greedy(election, { ...options, utility: 'points', start }));
  }

  function payments(voter: string): Payment[] {
    const ranking = ballotOf(election, voterIndex(election, voter)).map(({ project }) => project);
    let balance = share;
    return selection.rounds.flatMap(({ project, rho }) => {
      const position = ranking.indexOf(project) + 1;
      if (rho === undefined || position === 0 || position > rho.position) return [];
      const amount = position < rho.position ? balance : Fraction.min(balance, rho.payment);
      balance = balance.minus(amount);
      return amount.sign > 0 ? [{ project, amount }] : [];
    });
  }

  return { ...selection.toOutcome('mes'), share, payments };
}

function add1(
  contest: Contest,
  equal: Fraction,
  countAt: (share: Fraction, withCourse?: boolean) => Counted,
  options: LexicographicOptions,
): Counted {
  const { increment, stop, start } = add1Settings(options);
  const first = start === 'whole' ? Fraction.of(equal.floor()) : equal;
  let current = countAt(
    first.plus(increment.times(Fraction.of(idleSteps(contest, first, increment)))),
  );
  for (let recounts = 0, stride = 1n; ; limitRecounts(++recounts)) {
    const { selection, share } = current;
    if (
      (stop === 'exhaustive' ? selection.fittingProjects() : selection.openProjects()).length === 0
    )
      return current;
    const next = countAt(share.plus(increment.times(Fraction.of(stride))), recounts >= PATIENCE);
    const isAlike = next.course !== undefined && next.course === current.course;
    if (stride === 1n && next.selection.left < 0n) return current;
    if (isAlike || stride === 1n) current = next;
    stride = isAlike ? 2n * stride : (stride + 1n) / 2n;
  }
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
