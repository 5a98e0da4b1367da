import { type Election, Fraction, type UtilityFunction, voterIndex } from '@pb/model';
import { type GcrOptions, type GcrOutcome, greedyCohesive } from '@pb/rule-gcr';
import { requireRankings } from './positional.js';

/** uᵢ(c) = m^−pos (section 5.3), and 0 for an unranked project. A rule scales it to whole numbers. */
export function lexicographicUtility(election: Election): UtilityFunction {
  requireRankings(election, 'the lexicographic utility');
  const { offsets } = election.ballots;
  const m = BigInt(election.projects.length);
  const byPosition: Fraction[] = [];
  const utility: UtilityFunction = ({ voter, points }) => {
    if (points.sign === 0) return 0;
    const index = voterIndex(election, voter);
    const position = offsets[index + 1] - offsets[index] + 1 - points.toNumber();
    return (byPosition[position] ??= Fraction.of(1n, m ** BigInt(position)));
  };
  // An audit names a utility by its function, whose own name a minifier would change.
  return Object.defineProperty(utility, 'name', { value: 'lexicographic' });
}

/** GCR where a voter cares more for one project than for all those ranked below it. */
export async function lexicographicGcr(
  election: Election,
  options: Omit<GcrOptions, 'utility' | 'valuation'> = {},
): Promise<GcrOutcome> {
  return greedyCohesive(election, { ...options, utility: lexicographicUtility(election) });
}
