import { Fraction } from '@pb/model';
import { fitting, isFeasible, least, type PlainElection } from './plain-election.js';
import { isCompatible, preferredSet, subsetsOf } from './subsets.js';

function pavScore({ points }: PlainElection, W: readonly number[]): Fraction {
  const harmonicTerms = points.flatMap((row) =>
    W.filter((c) => row[c].sign > 0).map((_, j) => Fraction.of(1, j + 1)),
  );
  return Fraction.sum(harmonicTerms);
}

/** Definition 6, by trying every outcome. */
export function textbookPav(election: PlainElection): {
  winners: number[];
  score: Fraction;
  optima: number[][];
} {
  const outcomes = subsetsOf(election.candidates).filter(
    (W) => isFeasible(election, W) && isCompatible(election, W),
  );
  const scores = outcomes.map((W) => pavScore(election, W));
  const score = scores.reduce((a, b) => Fraction.max(a, b));
  const optima = outcomes.filter((_, k) => scores[k].equals(score));
  return { winners: preferredSet(election, optima), score, optima };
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
