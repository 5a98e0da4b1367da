// The axioms as they are defined, over every group S and set T. Each says whether the axiom holds.
import { Fraction } from '@pb/model';
import { positionOf } from './lexicographic.js';
import type { PlainElection } from './plain-election.js';
import { additive, affords, type PlainValuation, subsetsOf } from './subsets.js';

type List = readonly number[];

/** Whether something is true of every S and T that S can afford. */
function forEveryClaim(election: PlainElection, isMet: (S: List, T: List) => boolean): boolean {
  const sets = subsetsOf(election.candidates).filter((T) => T.length > 0);
  return subsetsOf(election.voters).every((S) =>
    sets.every((T) => !affords(election, S, T) || isMet(S, T)),
  );
}

const leastOf = (values: readonly Fraction[]): Fraction =>
  values.reduce((a, b) => Fraction.min(a, b));

/** Definition 11. */
export function fjr(
  election: PlainElection,
  W: List,
  u: PlainValuation = additive(election),
): boolean {
  return forEveryClaim(election, (S, T) => {
    const beta = leastOf(S.map((i) => u(i, T)));
    return S.some((i) => u(i, W).compare(beta) >= 0);
  });
}

/** Definition 13, for unit costs. A voter who has not ranked all of T is not solidly for it. */
export function psc(election: PlainElection, W: List): boolean {
  return subsetsOf(election.candidates).every((T) => {
    const S = election.voters.filter((i) => T.every((c) => positionOf(election, i, c) <= T.length));
    const seats = T.filter((_, k) => affords(election, S, T.slice(0, k + 1))).length;
    return T.filter((c) => W.includes(c)).length >= seats;
  });
}

/** Conditions C1 to C5 of Definition 9, for payments by voter and project. */
export function isPriceSystem(
  election: PlainElection,
  W: List,
  share: Fraction,
  p: readonly (readonly Fraction[])[],
): boolean {
  const { voters, projects, costs, utilities } = election;
  const unspent = voters.map((i) => share.minus(Fraction.sum(p[i])));
  const heldFor = (c: number): Fraction =>
    Fraction.sum(voters.filter((i) => utilities[i][c].sign > 0).map((i) => unspent[i]));
  return (
    share.times(Fraction.of(voters.length)).compare(election.budget) >= 0 &&
    voters.every((i) =>
      projects.every((c) => p[i][c].sign === 0 || (p[i][c].sign > 0 && utilities[i][c].sign > 0)),
    ) &&
    unspent.every(({ sign }) => sign >= 0) &&
    projects.every((c) =>
      Fraction.sum(p.map((row) => row[c])).equals(W.includes(c) ? costs[c] : Fraction.ZERO),
    ) &&
    election.candidates.every((c) => W.includes(c) || heldFor(c).compare(costs[c]) <= 0)
  );
}
