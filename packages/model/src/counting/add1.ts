import type { Fraction } from '../numbers/fraction.js';
import { type Controls, createPulse } from '../runtime/controls.js';
import { type Add1Options, add1Settings, limitRecounts } from './add1-options.js';
import type { Tie } from './rule.js';
import type { Selection } from './selection.js';

export interface Add1Summary {
  /** How many increments the final share holds, as a decimal string: it can pass 2⁵³. */
  readonly steps: string;
  readonly stoppedBy: 'overspend' | 'exhaustive' | 'all-funded';
  /** Ties broken at other shares, where they could have changed the step at which Add1 stops. */
  readonly otherTies: readonly (Tie & { readonly share: Fraction })[];
}

/** What holds of the counts at all steps of a range. */
export interface RangeBound {
  /** No other project wins. */
  readonly possible: ReadonlySet<number>;
  /** In the contest's units. It is within the budget. */
  readonly mostSpent: bigint;
}

/** What Add1 asks of a rule. The optional members are proofs that let it pass over steps. */
export interface Add1Rule<Count extends { readonly selection: Selection }> {
  /** The state in which every count starts. */
  readonly start: Selection;
  shareAt(step: bigint): Fraction;
  /** It may end as soon as it overspends. */
  countAt(step: bigint): Count;
  /** Add1 is known to go on at all steps before this one. */
  readonly firstStep?: bigint;
  /** A bound on the counts at all these steps, or that each of them overspends. */
  possibleWinners?(from: bigint, to: bigint): RangeBound | 'overspends' | undefined;
  /** Whether every step from that of a count up to another is sure to fund the same. */
  staysAlike?(count: Count, to: bigint): boolean;
  /** After so many counts in a row, `staysAlike` is worth trying. Default: 4. */
  readonly patience?: number;
}

/** The first range to try, as a part of the share, and its change after a proof and after a failure. */
const FIRST_RANGE = 0.15;
const WIDEN = 1.25;
const NARROW = 0.35;
const WIDEST = 1e300;

/**
 * Completion by varying the budget (section 3.4). The result is that of recounting at every step.
 * Spending is not monotone in the share, so no step is passed over without a proof that Add1 would
 * go on there.
 */
export function runAdd1<Count extends { readonly selection: Selection }>(
  rule: Add1Rule<Count>,
  options: Add1Options & Controls,
): { count: Count; summary: Add1Summary } {
  const { start, patience = 4 } = rule;
  const { contest } = start;
  const open = start.openProjects();
  const { increment, stop } = add1Settings(options);
  const pulse = createPulse(options);
  const ties = new Map<bigint, Add1Summary['otherTies']>();
  let step = rule.firstStep ?? 0n;
  let recounts = 0;

  function beforeRecount(): void {
    pulse(() => ({ message: `Add1: step ${step}, share ${rule.shareAt(step).toFixed(2)}` }));
    limitRecounts(++recounts);
  }

  function countAt(counted: bigint): Count {
    beforeRecount();
    const count = rule.countAt(counted);
    ties.set(
      counted,
      count.selection.ties.map((tie) => ({ ...tie, share: rule.shareAt(counted) })),
    );
    return count;
  }

  /** Whether a count within this bound gives no cause to stop. */
  function goesOn({ possible, mostSpent }: RangeBound): boolean {
    const left = start.left - mostSpent;
    const winners = [...start.winners, ...possible];
    return open.some(
      (project) =>
        !possible.has(project) &&
        (stop === 'overspend' || contest.costs[project] <= left) &&
        contest.constraints.admit(project, winners),
    );
  }

  function finish(
    count: Count,
    last: bigint,
    stoppedBy: Add1Summary['stoppedBy'],
  ): { count: Count; summary: Add1Summary } {
    ties.delete(last);
    const otherTies = [...ties.values()].flat();
    return { count, summary: { steps: last.toString(), stoppedBy, otherTies } };
  }

  // The width of the next range to try. It is a guess, and has no bearing on the result.
  let stride = Math.min(1 + rule.shareAt(0n).dividedBy(increment).toNumber() * FIRST_RANGE, WIDEST);
  // Where even two steps fail, ever more single ones go by before the next try.
  let leastStride = 0.6;
  let exactInARow = 0;
  let previous: Count | undefined;
  for (;;) {
    if (rule.possibleWinners) {
      const width = BigInt(Math.ceil(stride));
      beforeRecount();
      const possible = rule.possibleWinners(step, step + width - 1n);
      if (possible === 'overspends') break;
      if (possible && goesOn(possible)) {
        step += width;
        if (width > 1n) leastStride = 0.6;
        stride = Math.min(stride * WIDEN, WIDEST);
        exactInARow = 0;
        previous = undefined;
        continue;
      }
      if (width > 1n) {
        stride =
          width > 2n
            ? Math.max(stride * NARROW, 1.01)
            : (leastStride = Math.max(0.6 * leastStride, 0.03));
        continue;
      }
    }
    const count = countAt(step);
    const { selection } = count;
    if (selection.left < 0n) break;
    if (selection.openProjects().length === 0) return finish(count, step, 'all-funded');
    if (stop === 'exhaustive' && selection.fittingProjects().length === 0) {
      return finish(count, step, 'exhaustive');
    }
    let reach = 0n;
    if (++exactInARow >= patience) {
      while (rule.staysAlike?.(count, step + 2n * reach + 1n)) reach = 2n * reach + 1n;
    }
    previous = reach === 0n ? count : undefined;
    step += reach + 1n;
  }
  return finish(previous ?? countAt(step - 1n), step - 1n, 'overspend');
}
