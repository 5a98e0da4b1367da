import { Fraction } from '@pb/model';
import { costOf, isFeasible, keepsCaps, type PlainElection } from './plain-election.js';

/** What a set of projects is worth to a voter. */
export type PlainValuation = (voter: number, projects: readonly number[]) => Fraction;

export function subsetsOf<Item>(items: readonly Item[]): Item[][] {
  return items.reduce<Item[][]>(
    (sets, item) => [...sets, ...sets.map((set) => [...set, item])],
    [[]],
  );
}

export function additive({ utilities }: PlainElection): PlainValuation {
  return (i, projects) => Fraction.sum(projects.map((c) => utilities[i][c]));
}

/** |S|/n ≥ cost(T)/b, where S is not empty. */
export function affords(
  election: PlainElection,
  S: readonly number[],
  T: readonly number[],
): boolean {
  const held = election.budget.times(Fraction.of(S.length, election.voters.length));
  return S.length > 0 && held.compare(costOf(election, T)) >= 0;
}

export function isCompatible(election: PlainElection, projects: readonly number[]): boolean {
  return (
    keepsCaps(election, projects) &&
    election.exclusive.every((group) => group.filter((c) => projects.includes(c)).length <= 1)
  );
}

/** Of equally good sets, the one with the earliest candidate that the others lack. */
export function preferredSet({ candidates }: PlainElection, sets: readonly number[][]): number[] {
  const key = (set: readonly number[]): string =>
    candidates.map((c) => (set.includes(c) ? 'a' : 'b')).join('');
  return sets.reduce((a, b) => (key(b) < key(a) ? b : a));
}

/** All outcomes with the best score, and the one of them that the tie-break prefers. */
export interface Optimum {
  readonly winners: number[];
  readonly score: Fraction;
  readonly optima: number[][];
}

export function bestOutcomes(
  election: PlainElection,
  scoreOf: (W: readonly number[]) => Fraction,
): Optimum {
  const outcomes = subsetsOf(election.candidates).filter(
    (W) => isFeasible(election, W) && isCompatible(election, W),
  );
  const scores = outcomes.map(scoreOf);
  const score = scores.reduce((a, b) => Fraction.max(a, b));
  const optima = outcomes.filter((_, k) => scores[k].equals(score));
  return { winners: preferredSet(election, optima), score, optima };
}
