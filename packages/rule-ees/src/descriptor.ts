import type { RuleDescriptor } from '@pb/model';
import {
  ADD1_OPTIONS,
  choice,
  COMPARISON,
  describeCompletion,
  PHASES,
  TIME_LIMIT,
  UTILITY,
} from '@pb/model/internal';

export const exactEqualSharesRule: RuleDescriptor = {
  id: 'ees',
  options: [
    UTILITY,
    choice('completion', 'none', 'add-opt', 'add1u', 'add1', 'greedy'),
    ...ADD1_OPTIONS,
    COMPARISON,
    { ...TIME_LIMIT, appliesTo: ({ completion }) => completion === 'add-opt' },
  ],
  traits: ({ completion }) => ({ hasPayments: true, isSearch: completion === 'add-opt' }),
  phases: { 'equal-shares': PHASES['equal-shares'], greedy: PHASES.greedy },
  roundFields: { equalPayment: 'fraction', payers: 'count' },
  method: (settings, context) => [
    { id: 'method.equalParts', values: { utility: settings.utility } },
    ...describeCompletion(settings, context),
  ],
  load: async () => (await import('./exact-equal-shares.js')).exactEqualShares,
};
