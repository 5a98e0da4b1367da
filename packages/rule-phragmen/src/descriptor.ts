import type { RuleDescriptor } from '@pb/model';
import { choice, describeMisfit, NO_COMPLETION, PHASES } from '@pb/model/internal';

export const phragmenRule: RuleDescriptor = {
  id: 'phragmen',
  options: [NO_COMPLETION, choice('misfit', 'stop', 'skip')],
  traits: () => ({ hasPayments: true }),
  phases: { phragmen: PHASES.phragmen },
  roundFields: { time: 'fraction' },
  method: describeMisfit,
  load: async () => (await import('./phragmen.js')).phragmen,
};
