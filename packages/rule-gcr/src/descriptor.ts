import type { RuleDescriptor } from '@pb/model';
import {
  choice,
  describeCompletion,
  describeUtility,
  PHASES,
  TIME_LIMIT,
  UTILITY,
} from '@pb/model/internal';

export const greedyCohesiveRule: RuleDescriptor = {
  id: 'gcr',
  options: [UTILITY, choice('completion', 'none', 'priceable', 'exhaustive', 'greedy'), TIME_LIMIT],
  traits: ({ completion }) => ({
    hasPayments: completion === 'priceable' || completion === 'exhaustive',
    isSearch: true,
    choosesSets: true,
  }),
  phases: {
    gcr: { won: 'won.group' },
    'equal-shares': PHASES['equal-shares'],
    perturbation: PHASES.perturbation,
    greedy: PHASES.greedy,
  },
  roundFields: { rho: 'fraction', levy: 'fraction' },
  method: (settings, context) => [
    ...describeUtility(settings),
    ...describeCompletion(settings, context),
  ],
  load: async () => (await import('./greedy-cohesive.js')).greedyCohesive,
};
