import { Fraction, type Payment, type RuleOptions, voterIndex } from '@pb/model';
import { equalShareOf, type Selection } from '@pb/model/kit';
import { equalShares } from '@pb/rule-mes';
import { payForStep } from './payments.js';

/** The groups of one step and the projects that it added. */
export interface FundedStep {
  readonly groups: readonly number[];
  readonly funded: readonly number[];
}

/**
 * Theorem 5: each step's voters pay for it, and Equal Shares spends what they have left.
 *
 * @returns Each voter's payments.
 */
export function completeWithPrices(
  selection: Selection,
  steps: readonly FundedStep[],
  completion: 'none' | 'perturbation',
  options: RuleOptions,
): (voter: string) => Payment[] {
  const { election, profile } = selection.contest;
  const paid = new Map(
    steps.flatMap(({ groups, funded }) => [...payForStep(selection.contest, groups, funded)]),
  );
  const share = equalShareOf(election);
  const left = Array.from(profile.weights, (_, group) =>
    share.minus(Fraction.sum(paid.get(group)?.values() ?? [])),
  );
  const rest = equalShares(election, {
    ...options,
    comparison: false,
    completion,
    start: {
      winners: selection.rounds.map(({ project }) => project),
      balances: Array.from(profile.groupOf, (group) => left[group]),
    },
  });
  selection.continueWith(rest);
  return (voter) => [
    ...[...(paid.get(profile.groupOf[voterIndex(election, voter)]) ?? [])]
      .filter(([, amount]) => amount.sign > 0)
      .map(([project, amount]) => ({ project: election.projects[project].id, amount })),
    ...rest.payments(voter),
  ];
}
