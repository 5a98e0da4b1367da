import type { RuleDescriptor } from '@pb/model';
import {
  ADD1_OPTIONS,
  choice,
  COMPARISON,
  describeCompletion,
  PHASES,
  UTILITY,
} from '@pb/model/internal';

export const equalSharesRule: RuleDescriptor = {
  id: 'mes',
  options: [
    UTILITY,
    choice(
      'completion',
      'add1u',
      'add1',
      'none',
      'greedy',
      'phragmen',
      'perturbation',
      'perturbation-cost',
    ),
    ...ADD1_OPTIONS,
    COMPARISON,
  ],
  traits: ({ completion, comparison }) => ({
    hasPayments: true,
    // The rounds before a project's turn do not depend on its cost, and a lower cost brings that turn no later.
    isMonotoneInCost: completion === 'none' && !comparison,
  }),
  phases: {
    'equal-shares': PHASES['equal-shares'],
    greedy: PHASES.greedy,
    phragmen: PHASES.phragmen,
    perturbation: PHASES.perturbation,
  },
  roundFields: { rho: 'fraction', levy: 'fraction', time: 'fraction' },
  method(settings, context) {
    const { utility } = settings;
    const hasPoints = context.hasPoints && utility !== 'approval';
    return [
      { id: 'method.rounds', values: { utility, hasPoints } },
      ...describeCompletion(settings, context),
    ];
  },
  load: async () => (await import('./equal-shares.js')).equalShares,
};
