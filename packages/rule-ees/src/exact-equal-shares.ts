import {
  type Add1Options,
  type Add1Summary,
  type Election,
  Fraction,
  LimitError,
  type Outcome,
  type Payment,
  type RuleOptions,
  type SearchControls,
  voterIndex,
} from '@pb/model';
import {
  add1Settings,
  type Contest,
  Deadline,
  followShare,
  oneOf,
  prepareContest,
  runAdd1,
  Selection,
  stakesOf,
  warnOfMisspelt,
} from '@pb/model/kit';
import type { ComparisonStep } from '@pb/rule-mes';
import { completed } from '@pb/rule-mes/kit';
import { countAt, type EesCount, type EesRound, nextChange } from './count.js';

/** Phragmén's rule and perturbation take all that supporters have, which here may be more than the cost. */
const COMPLETIONS = ['none', 'add-opt', 'add1', 'add1u', 'greedy'] as const;

/** `add-opt` is Add1 with the least step that changes the winners or who pays for them. */
export type EesCompletion = (typeof COMPLETIONS)[number];

/** The time limit is for add-opt, which can take very many steps. */
export interface EesOptions extends RuleOptions, Add1Options, SearchControls {
  /** Default: `none`. */
  readonly completion?: EesCompletion;
  /** Take greedy's outcome instead if more voters prefer it. */
  readonly comparison?: boolean;
}

export interface EesOutcome extends Outcome<EesRound> {
  /** What each voter started with, after Add1 or add-opt. */
  readonly share: Fraction;
  /** Of add-opt too. */
  readonly add1?: Add1Summary;
  readonly comparison?: ComparisonStep<EesRound>;
  readonly payments: (voter: string) => Payment[];
}

interface Raised {
  readonly count: EesCount;
  readonly summary?: Add1Summary;
}

/**
 * Exact Equal Shares (Kraiczy, Robinson and Elkind, Streamlining Equal Shares). For each project, k is
 * the most supporters who each hold cost/k. The project with the greatest k × utility ÷ cost wins, and
 * those k pay equally. Any positive points are an approval, which is worth the cost or else 1.
 */
export function exactEqualShares(election: Election, options: EesOptions = {}): EesOutcome {
  warnOfMisspelt(options, [
    'completion',
    'comparison',
    'increment',
    'add1Stop',
    'add1Start',
    'timeLimit',
  ]);
  const completion = oneOf('completion', options.completion ?? 'none', COMPLETIONS);
  options.signal?.throwIfAborted();
  const contest = prepareContest(election, options);
  const equal = Fraction.of(contest.budget, election.voters.count);
  const raise =
    completion === 'add-opt' ? addOpt : completion.startsWith('add1') ? add1 : undefined;
  const { count, summary }: Raised = raise?.(contest, equal, options) ?? {
    count: countAt(contest, equal),
  };
  const outcome = completed('ees', count.selection, completion, options);
  const share = inMoney(contest, count.share);
  return {
    ...outcome,
    share,
    ...(summary && { add1: summary }),
    payments: (voter) =>
      followShare(outcome.rounds, share, stakesOf(contest, voterIndex(election, voter))),
  };
}

const inMoney = ({ moneyScale }: Contest, amount: Fraction): Fraction =>
  amount.dividedBy(Fraction.of(moneyScale));

function add1(contest: Contest, equal: Fraction, options: EesOptions): Raised {
  const { increment, start } = add1Settings(options);
  const first =
    start === 'whole' ? Fraction.of(inMoney(contest, equal).floor()) : inMoney(contest, equal);
  const shareAt = (step: bigint): Fraction => first.plus(increment.times(Fraction.of(step)));
  const inUnits = (step: bigint): Fraction => shareAt(step).times(Fraction.of(contest.moneyScale));
  let known: { count: EesCount; change?: Fraction } | undefined;
  return runAdd1<EesCount>(
    {
      start: new Selection(contest),
      shareAt,
      countAt: (step) => countAt(contest, inUnits(step)),
      staysAlike(count, to) {
        if (known?.count !== count) known = { count, change: nextChange(count) };
        return known.change !== undefined && inUnits(to).compare(known.change) < 0;
      },
    },
    options,
  );
}

function addOpt(contest: Contest, equal: Fraction, options: EesOptions): Raised {
  const { stop } = add1Settings(options);
  const deadline = new Deadline(options);
  const otherTies: Add1Summary['otherTies'][number][] = [];
  const noteTies = ({ selection, share }: EesCount): unknown =>
    otherTies.push(...selection.ties.map((tie) => ({ ...tie, share: inMoney(contest, share) })));
  for (let [count, steps] = [countAt(contest, equal), 0]; ; steps++) {
    const finish = (stoppedBy: Add1Summary['stoppedBy']): Raised => ({
      count,
      summary: { steps: String(steps), stoppedBy, otherTies },
    });
    const { selection } = count;
    if (selection.openProjects().length === 0) return finish('all-funded');
    if (stop === 'exhaustive' && selection.fittingProjects().length === 0)
      return finish('exhaustive');
    deadline.pulse(() => ({
      message: `Add-opt: step ${steps}, share ${inMoney(contest, count.share).toFixed(2)}`,
    }));
    if (deadline.secondsLeft === 0)
      throw new LimitError(
        `add-opt reached its time limit of ${deadline.seconds} s after ${steps} steps; raise the limit or use Add1`,
      );
    // An open project has supporters, so some share pays for it.
    const next = countAt(contest, nextChange(count) as Fraction);
    noteTies(next.selection.left < 0n ? next : count);
    if (next.selection.left < 0n) return finish('overspend');
    count = next;
  }
}
