import { Fraction } from '@pb/model';
import { fitting, least, type PlainElection } from './plain-election.js';
import { bestOutcomes, type Optimum } from './subsets.js';

function pavScore({ points }: PlainElection, W: readonly number[]): Fraction {
  const harmonicTerms = points.flatMap((row) =>
    W.filter((c) => row[c].sign > 0).map((_, j) => Fraction.of(1, j + 1)),
  );
  return Fraction.sum(harmonicTerms);
}

/** Definition 6, by trying every outcome. */
export function textbookPav(election: PlainElection): Optimum {
  return bestOutcomes(election, (W) => pavScore(election, W));
}

/** The least cost for each unit of score gained, again and again. */
export function textbookSequentialPav(election: PlainElection): number[] {
  for (const W: number[] = []; ;) {
    const gain = (c: number): Fraction =>
      pavScore(election, [...W, c]).minus(pavScore(election, W));
    const next = least(fitting(election, W), (c) => election.costs[c].dividedBy(gain(c)));
    if (next === undefined) return W;
    W.push(next.tied[0]);
  }
}
