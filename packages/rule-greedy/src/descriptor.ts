import type { RuleDescriptor } from '@pb/model';
import { choice, describeMisfit, NO_COMPLETION, PHASES, UTILITY } from '@pb/model/internal';

export const greedyRule: RuleDescriptor = {
  id: 'greedy',
  options: [UTILITY, NO_COMPLETION, choice('misfit', 'skip', 'stop')],
  // The rounds before a project's turn depend neither on its cost nor on its votes.
  traits: () => ({ followsVotes: true, isMonotoneInCost: true, isMonotoneInVotes: true }),
  phases: { greedy: PHASES.greedy },
  method: describeMisfit,
  load: async () => (await import('./greedy.js')).greedy,
};
