import { type Election, Fraction, type Outcome, voterIndex } from '@pb/model';
import {
  codeBalances,
  countPreferences,
  createPulse,
  followShare,
  oneOf,
  prepareContest,
  stakesOf,
} from '@pb/model/kit';
import { greedy } from '@pb/rule-greedy';
import { phragmen } from '@pb/rule-phragmen';
import { add1 } from './add1.js';
import { contextOf } from './context.js';
import { Count } from './count.js';
import { endow, shareOf } from './endowment.js';
import { COMPLETIONS, type EqualSharesOptions } from './options.js';
import type { EqualSharesOutcome, EqualSharesRound } from './outcome.js';
import { completeByPerturbation } from './perturbation.js';

/** The Method of Equal Shares (Definition 1) for additive utilities, with a completion. */
export function equalShares(
  election: Election,
  options: EqualSharesOptions = {},
): EqualSharesOutcome {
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

  const { winners } = selection.toOutcome('mes');
  if (completion === 'add1u' || completion === 'greedy') {
    selection.continueWith(greedy(election, { ...options, start: { winners } }));
  } else if (completion === 'phragmen') {
    const start = { winners, balances: balancesLeft(count) };
    selection.continueWith(phragmen(election, { ...options, misfit: 'skip', start }));
  } else if (completion === 'perturbation' || completion === 'perturbation-cost') {
    completeByPerturbation(count, completion === 'perturbation-cost', onRound);
  }

  const own = selection.toOutcome('mes');
  const result = options.comparison ? compareWithGreedy(election, own, options) : own;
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

function balancesLeft({ balances, selection }: Count): Fraction[] {
  const { profile, moneyScale } = selection.contest;
  const byGroup = Array.from(profile.weights, (_, group) =>
    Fraction.of(balances.balanceOf(group), balances.denominator * moneyScale),
  );
  return Array.from(profile.groupOf, (group) => byGroup[group]);
}

/** The comparison step: greedy's outcome stands if strictly more voters prefer it. */
function compareWithGreedy(
  election: Election,
  own: Outcome<EqualSharesRound>,
  options: EqualSharesOptions,
): Outcome<EqualSharesRound> & Pick<EqualSharesOutcome, 'comparison'> {
  const rival = greedy(election, options);
  const { preferFirst: preferGreedy, preferSecond: preferEqualShares } = countPreferences(
    election,
    rival.winners,
    own.winners,
    options.utility,
  );
  const replaced = preferGreedy > preferEqualShares;
  return {
    ...(replaced ? rival : own),
    rule: own.rule,
    comparison: { preferGreedy, preferEqualShares, replaced, runnerUp: replaced ? own : rival },
  };
}
