// What follows a count in which voters pay out of shares. Every such rule gets it from here.
import { Fraction, type Outcome, type PaidRound, type RuleOptions, type Start } from '@pb/model';
import { countPreferences, createPulse, type Selection } from '@pb/model/kit';
import { greedy } from '@pb/rule-greedy';
import { phragmen } from '@pb/rule-phragmen';
import type { ComparisonStep } from './outcome.js';
import { type BalancesLeft, completeByPerturbation } from './perturbation.js';

export interface CompletionOptions extends RuleOptions {
  readonly comparison?: boolean;
  readonly start?: Pick<Start, 'winners'>;
}

/**
 * Spends what a count has left, and takes the comparison step if the options ask for it.
 *
 * @param balances For the completions in which voters go on paying.
 */
export function completed<RoundType extends PaidRound>(
  rule: string,
  selection: Selection<RoundType>,
  completion: string,
  options: CompletionOptions,
  balances?: BalancesLeft,
): Outcome<RoundType> & { readonly comparison?: ComparisonStep<RoundType> } {
  const { election, profile, moneyScale } = selection.contest;
  const winners = selection.rounds.map(({ project }) => project);
  const spending: Selection<PaidRound> = selection;
  if (completion === 'add1u' || completion === 'greedy') {
    if (selection.fittingProjects().length > 0)
      spending.continueWith(greedy(election, { ...options, start: { winners } }));
  } else if (balances && completion === 'phragmen') {
    const byGroup = Array.from(profile.weights, (_, group) =>
      Fraction.of(balances.balanceOf(group), balances.denominator * moneyScale),
    );
    const start = { winners, balances: Array.from(profile.groupOf, (group) => byGroup[group]) };
    spending.continueWith(phragmen(election, { ...options, misfit: 'skip', start }));
  } else if (balances && completion.startsWith('perturbation')) {
    const pulse = createPulse(options);
    completeByPerturbation(spending, balances, completion === 'perturbation-cost', () =>
      pulse(() => ({ message: 'Equal Shares: completing' })),
    );
  }
  const own = selection.toOutcome(rule);
  if (!options.comparison) return own;

  // Greedy's outcome stands if strictly more voters prefer it.
  const rival = greedy(election, options) as Outcome<RoundType>;
  const { preferFirst: preferGreedy, preferSecond: preferEqualShares } = countPreferences(
    election,
    rival.winners,
    own.winners,
    options.utility,
  );
  const replaced = preferGreedy > preferEqualShares;
  return {
    ...(replaced ? rival : own),
    rule,
    comparison: { preferGreedy, preferEqualShares, replaced, runnerUp: replaced ? own : rival },
  };
}
