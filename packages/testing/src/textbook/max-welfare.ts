import { Fraction } from '@pb/model';
import type { PlainElection } from './plain-election.js';
import { additive, bestOutcomes, type Optimum } from './subsets.js';

/** The greatest total utility, by trying every outcome. */
export function textbookMaxWelfare(election: PlainElection): Optimum {
  const u = additive(election);
  return bestOutcomes(election, (W) => Fraction.sum(election.voters.map((i) => u(i, W))));
}
