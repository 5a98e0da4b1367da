import { add1Settings, costOf, createPulse, limitRecounts } from '@pb/model/kit';
import { Count } from './count.js';
import { type Endowment, raised, roundedDown, shareOf } from './endowment.js';
import type { EqualSharesOptions } from './options.js';
import type { Add1Summary } from './outcome.js';
import { possibleWinners } from './possible-winners.js';
import { staysAlike } from './same-order.js';
import type { Setting } from './setting.js';

/** After so many exact counts in a row, an exact proof for a range is worth trying. */
const PATIENCE = 4;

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
export function add1(
  setting: Setting,
  endowment: Endowment,
  options: EqualSharesOptions,
): { count: Count; summary: Add1Summary } {
  const { contest } = setting.sketch;
  const { increment, stop, start } = add1Settings(options);
  const first = start === 'whole' ? roundedDown(contest, endowment) : endowment;
  const at = (step: bigint): Endowment => raised(contest, first, increment, step);
  const pulse = createPulse(options);
  const ties = new Map<bigint, Add1Summary['otherTies']>();
  let step = 0n;
  let recounts = 0;

  function beforeRecount(): void {
    pulse(() => ({
      message: `Add1: step ${step}, share ${shareOf(contest, at(step)).toFixed(2)}`,
    }));
    limitRecounts(++recounts);
  }

  function countAt(counted: bigint): Count {
    beforeRecount();
    const count = new Count(setting, at(counted)).run();
    const share = shareOf(contest, at(counted));
    ties.set(
      counted,
      count.selection.ties.map((tie) => ({ ...tie, share })),
    );
    return count;
  }

  /** Whether a count whose winners are among these, which fit in the budget, gives no cause to stop. */
  function goesOn(possible: ReadonlySet<number>): boolean {
    const left = setting.left - costOf(contest, possible);
    const winners = [...setting.funded, ...possible];
    return setting.open.some(
      (project) =>
        !possible.has(project) &&
        contest.constraints.admit(project, winners) &&
        (stop === 'overspend' || contest.costs[project] <= left),
    );
  }

  function finish(
    count: Count,
    last: bigint,
    stoppedBy: Add1Summary['stoppedBy'],
  ): ReturnType<typeof add1> {
    ties.delete(last);
    const otherTies = [...ties.values()].flat();
    return { count, summary: { steps: last.toString(), stoppedBy, otherTies } };
  }

  // The width of the next range to try. It is a guess, and has no bearing on the result.
  let stride = Math.min(
    1 + shareOf(contest, first).dividedBy(increment).toNumber() * FIRST_RANGE,
    WIDEST,
  );
  let exactInARow = 0;
  let previous: Count | undefined;
  for (;;) {
    const width = BigInt(Math.ceil(stride));
    beforeRecount();
    const low = at(step);
    const possible = possibleWinners(setting, low, width > 1n ? at(step + width - 1n) : low);
    if (possible === 'overspends') break;
    if (possible && goesOn(possible)) {
      step += width;
      stride = Math.min(stride * WIDEN, WIDEST);
      exactInARow = 0;
      previous = undefined;
      continue;
    }
    if (width > 1n) {
      stride = Math.max(stride * NARROW, 0.6);
      continue;
    }
    const count = countAt(step);
    const { selection } = count;
    if (selection.left < 0n) break;
    if (selection.openProjects().length === 0) return finish(count, step, 'all-funded');
    if (stop === 'exhaustive' && selection.fittingProjects().length === 0) {
      return finish(count, step, 'exhaustive');
    }
    let reach = 0n;
    if (++exactInARow >= PATIENCE) {
      while (staysAlike(setting, count, at(step + 2n * reach + 1n))) reach = 2n * reach + 1n;
    }
    previous = reach === 0n ? count : undefined;
    step += reach + 1n;
  }
  return finish(previous ?? countAt(step - 1n), step - 1n, 'overspend');
}
