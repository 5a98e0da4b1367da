import type { Fraction } from '@pb/model';
import { costOf, type PlainElection } from './plain-election.js';
import {
  additive,
  affords,
  isCompatible,
  type PlainValuation,
  preferredSet,
  subsetsOf,
} from './subsets.js';

export interface PlainStep {
  readonly beta: Fraction;
  readonly T: readonly number[];
  readonly S: readonly number[];
  /** All sets with this β and cost. */
  readonly tied: readonly number[][];
}

/** Definition 12, with T among all projects, by trying every T and β. */
export function textbookGcr(
  election: PlainElection,
  u: PlainValuation = additive(election),
): PlainStep[] {
  const steps: PlainStep[] = [];
  for (let active = election.voters; ;) {
    const W = steps.flatMap(({ T }) => T);
    const cohesive = subsetsOf(election.candidates)
      .filter((T) => isCompatible(election, [...W, ...T]))
      .flatMap((T) => {
        const values = new Map(active.map((i) => [i, u(i, T)]));
        return [...values.values()].map((beta) => ({
          beta,
          T,
          S: active.filter((i) => values.get(i)?.compare(beta) !== -1),
          cost: costOf(election, T),
        }));
      })
      .filter(({ beta, S, T }) => beta.sign > 0 && affords(election, S, T))
      .sort((a, b) => b.beta.compare(a.beta) || a.cost.compare(b.cost));
    if (cohesive.length === 0) return steps;
    const best = cohesive.filter(
      ({ beta, cost }) => beta.equals(cohesive[0].beta) && cost.equals(cohesive[0].cost),
    );
    const tied = [...new Set(best.map(({ T }) => T))];
    const { beta, T, S } = best.filter(({ T }) => T === preferredSet(election, tied))[0];
    steps.push({ beta, T, S, tied });
    active = active.filter((i) => !S.includes(i));
  }
}
