import type { RuleDescriptor } from '@pb/model';
import { describeUtility, NO_COMPLETION, TIME_LIMIT, UTILITY } from '@pb/model/internal';

export const boundedOverspendingRule: RuleDescriptor = {
  id: 'bos',
  options: [UTILITY, NO_COMPLETION, TIME_LIMIT],
  traits: () => ({ hasPayments: true }),
  phases: { bos: { won: 'won.bestValue' } },
  roundFields: { alpha: 'fraction', rho: 'fraction', rhoWithin: 'fractions' },
  method: describeUtility,
  load: async () => (await import('./bounded-overspending.js')).boundedOverspending,
};
