import type { Add1Summary } from '@pb/model';
import { add1Settings, runAdd1, Selection } from '@pb/model/kit';
import type { CountContext } from './context.js';
import { Count } from './count.js';
import { type Endowment, raised, roundedDown, shareOf } from './endowment.js';
import type { EqualSharesOptions } from './options.js';
import { possibleWinners } from './possible-winners.js';
import { staysAlike } from './same-order.js';

/** Add1, with the two proofs by which Equal Shares passes over ranges of steps. */
export function add1(
  context: CountContext,
  endowment: Endowment,
  options: EqualSharesOptions,
): { count: Count; summary: Add1Summary } {
  const { contest } = context.floats;
  const { increment, start } = add1Settings(options);
  const first = start === 'whole' ? roundedDown(contest, endowment) : endowment;
  const at = (step: bigint): Endowment => raised(contest, first, increment, step);
  return runAdd1(
    {
      start: new Selection(contest, context.given),
      shareAt: (step) => shareOf(contest, at(step)),
      countAt: (step) => new Count(context, at(step)).run(),
      possibleWinners(from, to) {
        const low = at(from);
        return possibleWinners(context, low, from === to ? low : at(to));
      },
      staysAlike: (count, to) => staysAlike(context, count, at(to)),
    },
    options,
  );
}
