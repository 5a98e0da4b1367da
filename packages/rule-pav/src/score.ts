import { Fraction } from '@pb/model';
import type { Contest } from '@pb/model/kit';

/** Σᵢ H(|A(i) ∩ W|) of Definition 6. */
export function scoreOf({ profile }: Contest, projects: readonly number[]): Fraction {
  const funded = new Int32Array(profile.count);
  const votersReaching = new Int32Array(projects.length);
  for (const project of projects) {
    for (const group of profile.supporters[project].groups)
      votersReaching[funded[group]++] += profile.weights[group];
  }
  return harmonicSum(votersReaching);
}

/** Σ voters[k] / (k + 1). */
export function harmonicSum(voters: Int32Array): Fraction {
  const terms: Fraction[] = [];
  voters.forEach((count, k) => count > 0 && terms.push(Fraction.of(count, k + 1)));
  return Fraction.sum(terms);
}
