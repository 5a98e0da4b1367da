import { type Election, Fraction, voterIndex } from '@pb/model';
import {
  codeBalances,
  createPulse,
  followShare,
  oneOf,
  prepareContest,
  stakesOf,
  warnOfMisspelt,
} from '@pb/model/kit';
import { add1 } from './add1.js';
import { completed } from './completions.js';
import { contextOf } from './context.js';
import { Count } from './count.js';
import { endow, shareOf } from './endowment.js';
import { COMPLETIONS, type EqualSharesOptions } from './options.js';
import type { EqualSharesOutcome } from './outcome.js';

/** The Method of Equal Shares (Definition 1) for additive utilities, with a completion. */
export function equalShares(
  election: Election,
  options: EqualSharesOptions = {},
): EqualSharesOutcome {
  warnOfMisspelt(options, [
    'completion',
    'comparison',
    'start',
    'increment',
    'add1Stop',
    'add1Start',
  ]);
  const completion = oneOf('completion', options.completion ?? 'add1u', COMPLETIONS);
  const balances = options.start?.balances && codeBalances(election, options.start.balances);
  const contest = prepareContest(election, options, balances?.kinds);
  const context = contextOf(contest, options.start?.winners);
  const endowment = endow(contest, context.left, balances);
  const pulse = createPulse(options);
  const onRound = (): void => pulse(() => ({ message: 'Equal Shares: counting' }));

  onRound();
  const { count, summary } =
    completion === 'add1' || completion === 'add1u'
      ? add1(context, endowment, options)
      : { count: new Count(context, endowment).run(onRound), summary: undefined };
  context.floats.space.close();
  const { selection } = count;
  const { endowment: last } = count.balances;
  recordPrices(count);

  const result = completed('mes', selection, completion, options, count.balances);
  return {
    ...result,
    share: shareOf(contest, last),
    ...(summary && { add1: summary }),
    payments(id) {
      const voter = voterIndex(election, id);
      const start = last.amounts[last.kinds?.[contest.profile.groupOf[voter]] ?? 0];
      const share = Fraction.of(start, last.denominator * contest.moneyScale);
      return followShare(result.rounds, share, stakesOf(contest, voter));
    },
  };
}

/** Reducing a fraction is slow, so only the count that stands gets its ρ in lowest terms. */
function recordPrices(count: Count): void {
  const { rounds, contest } = count.selection;
  const first = rounds.length - count.purchases.length;
  count.purchases.forEach((offer, round) => {
    const { numerator, denominator } = count.rhoOf(offer);
    const rho = Fraction.of(numerator * contest.utilityScale, denominator * contest.moneyScale);
    rounds[first + round] = { ...rounds[first + round], rho };
  });
}
