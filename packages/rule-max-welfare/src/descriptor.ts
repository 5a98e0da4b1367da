import type { RuleDescriptor } from '@pb/model';
import { describeUtility, NO_COMPLETION, TIME_LIMIT, UTILITY } from '@pb/model/internal';

export const maxWelfareRule: RuleDescriptor = {
  id: 'max-welfare',
  options: [UTILITY, NO_COMPLETION, TIME_LIMIT],
  traits: () => ({ isSearch: true, choosesSets: true, isOptimum: true }),
  phases: { 'max-welfare': { won: 'won.mostWelfare', lost: 'lost.notInBest' } },
  method: describeUtility,
  load: async () => (await import('./max-welfare.js')).maxWelfare,
};
