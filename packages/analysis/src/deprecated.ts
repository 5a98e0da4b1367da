import type { RuleDescriptor } from '@pb/model';

/** For a caller that gives no `descriptor`: the phases that it could count on before there were any. */
export const RELEASED_PHASES: RuleDescriptor['phases'] = {
  bos: { won: 'won.bestValue' },
  gcr: { won: 'won.group' },
  pav: { won: 'won.bestScore', lost: 'lost.notInBest' },
  'seq-pav': { won: 'won.addedMost' },
  'max-welfare': { won: 'won.mostWelfare', lost: 'lost.notInBest' },
};
