// Whatever a voter does with a share is a mean of simple uses: equal parts for some winners, and one
// more such part kept or not. Their largest payment or leftover is then one part.
import { Fraction } from '@pb/model';
import { compareIntegers, overCommonDenominator, sumOf } from '@pb/model/kit';
import type { Subject } from '../../subject.js';
import { type Bloc, blocsOf } from './blocs.js';

export interface Use {
  readonly winners: readonly number[];
  readonly parts: number;
}

/** The use with the least sum of weight × what each winner gets and what each loser is offered, for a share of 1. */
export function cheapestUse(
  { winners, losers }: Bloc,
  weightOf: (project: number) => bigint,
): Use & { readonly total: bigint } {
  const sorted = winners.toSorted((a, b) => compareIntegers(weightOf(a), weightOf(b)));
  let total = sumOf(losers.map(weightOf));
  let best = { winners: [] as number[], parts: 1, total };
  sorted.forEach((winner, k) => {
    total += weightOf(winner);
    for (const parts of [k + 1, k + 2])
      if (total * BigInt(best.parts) < best.total * BigInt(parts))
        best = { winners: sorted.slice(0, k + 1), parts, total };
  });
  return best;
}

/** Whether weights rule out every stable price system: even the cheapest uses of all shares come to more than the costs. */
export function refutesStablePrices(
  subject: Subject,
  projects: readonly number[],
  weights: readonly Fraction[],
): boolean {
  const { contest, winners, losers } = subject;
  const { numerators } = overCommonDenominator(weights);
  const weightBy = new Map(projects.map((project, k) => [project, numerators[k] ?? 0n]));
  const weightOf = (project: number): bigint => weightBy.get(project) ?? 0n;
  if (losers.some((project) => weightOf(project) < 0n)) return false;
  const rates = blocsOf(subject).map((bloc) => {
    const { total, parts } = cheapestUse(bloc, weightOf);
    return Fraction.of(total * BigInt(bloc.voters), parts);
  });
  const rate = Fraction.sum(rates);
  const worth = sumOf(
    [...winners, ...losers].map((project) => weightOf(project) * contest.costs[project]),
  );
  return (
    rate.sign >= 0 &&
    rate
      .times(Fraction.of(contest.budget, contest.election.voters.count))
      .compare(Fraction.of(worth)) > 0
  );
}
