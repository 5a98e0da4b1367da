import type { RuleDescriptor } from '@pb/model';
import { choice, NO_COMPLETION, TIME_LIMIT } from '@pb/model/internal';

export const pavRule: RuleDescriptor = {
  id: 'pav',
  options: [NO_COMPLETION, choice('method', 'auto', 'exact', 'solver'), TIME_LIMIT],
  traits: () => ({ isSearch: true, choosesSets: true, isOptimum: true }),
  phases: { pav: { won: 'won.bestScore', lost: 'lost.notInBest' } },
  load: async () => (await import('./pav.js')).pav,
};

export const sequentialPavRule: RuleDescriptor = {
  id: 'seq-pav',
  options: [NO_COMPLETION],
  phases: { 'seq-pav': { won: 'won.addedMost' } },
  roundFields: { gain: 'fraction' },
  load: async () => (await import('./sequential.js')).sequentialPav,
};
