// The axioms as they are defined, over every group S and set T. Each says whether the axiom holds.
import { Fraction } from '@pb/model';
import { positionOf } from './lexicographic.js';
import { fitting, isFeasible, type PlainElection, remaining } from './plain-election.js';
import { hasSolution } from './simplex.js';
import { additive, affords, isCompatible, type PlainValuation, subsetsOf } from './subsets.js';

type List = readonly number[];

/** Whether something is true of every S and T that S can afford. */
function forEveryClaim(election: PlainElection, isMet: (S: List, T: List) => boolean): boolean {
  const sets = subsetsOf(election.candidates).filter(
    (T) => T.length > 0 && isCompatible(election, T),
  );
  return subsetsOf(election.voters).every((S) =>
    sets.every((T) => !affords(election, S, T) || isMet(S, T)),
  );
}

const leastOf = (values: readonly Fraction[]): Fraction =>
  values.reduce((a, b) => Fraction.min(a, b));

const mostOf = (values: readonly Fraction[]): Fraction =>
  values.reduce((a, b) => Fraction.max(a, b), Fraction.ZERO);

/** Σ α(c) for the greatest α with which S is (α, T)-cohesive. */
function agreedValue({ utilities }: PlainElection, S: List, T: List): Fraction {
  return Fraction.sum(T.map((c) => leastOf(S.map((i) => utilities[i][c]))));
}

export function feasibility(election: PlainElection, W: List): boolean {
  return isFeasible(election, W) && isCompatible(election, W);
}

/** Definition 10. */
export function exhaustiveness(election: PlainElection, W: List): boolean {
  return fitting(election, W).length === 0;
}

export function jr(election: PlainElection, W: List): boolean {
  const u = additive(election);
  return forEveryClaim(
    election,
    (S, T) => agreedValue(election, S, T).sign === 0 || S.some((i) => u(i, W).sign > 0),
  );
}

export function pjr(election: PlainElection, W: List): boolean {
  return forEveryClaim(election, (S, T) => {
    const together = Fraction.sum(W.map((c) => mostOf(S.map((i) => election.utilities[i][c]))));
    return together.compare(agreedValue(election, S, T)) >= 0;
  });
}

/** Definition 4. */
export function ejr(election: PlainElection, W: List): boolean {
  const u = additive(election);
  return forEveryClaim(election, (S, T) =>
    S.some((i) => u(i, W).compare(agreedValue(election, S, T)) >= 0),
  );
}

/** Definition 5. */
export function ejrUpToOne(election: PlainElection, W: List): boolean {
  const u = additive(election);
  return forEveryClaim(election, (S, T) => {
    const value = agreedValue(election, S, T);
    return S.some(
      (i) =>
        u(i, W).compare(value) >= 0 ||
        T.some((c) => u(i, [...new Set([...W, c])]).compare(value) > 0),
    );
  });
}

export function ejrPlus(election: PlainElection, W: List): boolean {
  const { points, voters } = election;
  const wants = (i: number, c: number): boolean => points[i][c].sign > 0;
  return !subsetsOf(voters).some((S) =>
    remaining(election, W).some(
      (c) =>
        S.length > 0 &&
        S.every((i) => wants(i, c) && affords(election, S, [c, ...W.filter((w) => wants(i, w))])),
    ),
  );
}

/** Definition 7. */
export function core(election: PlainElection, W: List): boolean {
  const u = additive(election);
  return forEveryClaim(election, (S, T) => S.some((i) => u(i, W).compare(u(i, T)) >= 0));
}

/** Definition 8. */
export function alphaCore(election: PlainElection, W: List, alpha: Fraction): boolean {
  const u = additive(election);
  return forEveryClaim(election, (S, T) =>
    S.some((i) =>
      T.some((c) => u(i, [...new Set([...W, c])]).compare(u(i, T).dividedBy(alpha)) >= 0),
    ),
  );
}

export function pareto(election: PlainElection, W: List): boolean {
  const u = additive(election);
  return !subsetsOf(election.candidates).some((T) => {
    const changes = election.voters.map((i) => u(i, T).compare(u(i, W)));
    return (
      isFeasible(election, T) &&
      isCompatible(election, T) &&
      changes.includes(1) &&
      !changes.includes(-1)
    );
  });
}

/** Definition 9 as linear inequalities in the share and the payments. */
export function priceability(election: PlainElection, W: List): boolean {
  const { voters, costs, utilities } = election;
  const pairs = voters.flatMap((i) =>
    W.filter((c) => utilities[i][c].sign > 0).map((c) => ({ i, c })),
  );
  const row = (
    share: number,
    payment: (pair: { i: number; c: number }) => number,
    most: Fraction,
  ): Fraction[] => [...[share, ...pairs.map(payment)].map((factor) => Fraction.of(factor)), most];
  const minus = (value: Fraction): Fraction => Fraction.ZERO.minus(value);
  return hasSolution([
    row(-voters.length, () => 0, minus(election.budget)),
    ...voters.map((voter) => row(-1, ({ i }) => Number(i === voter), Fraction.ZERO)),
    ...W.flatMap((w) => [
      row(0, ({ c }) => Number(c === w), costs[w]),
      row(0, ({ c }) => -Number(c === w), minus(costs[w])),
    ]),
    ...remaining(election, W).map((loser) =>
      row(
        voters.filter((i) => utilities[i][loser].sign > 0).length,
        ({ i }) => -utilities[i][loser].sign,
        costs[loser],
      ),
    ),
  ]);
}

/** Priceability where each voter offers a loser the greater of their largest payment and their leftover. */
export function stablePriceability(election: PlainElection, W: List): boolean {
  const { voters, costs, utilities } = election;
  const gains = (i: number, c: number): number => utilities[i][c].sign;
  const pairs = voters.flatMap((i) => W.filter((c) => gains(i, c) > 0).map((c) => ({ i, c })));
  const row = (
    share: number,
    payment: (pair: { i: number; c: number }) => number,
    offer: (i: number) => number,
    most = Fraction.ZERO,
  ): Fraction[] => [
    ...[share, ...pairs.map(payment), ...voters.map(offer)].map((factor) => Fraction.of(factor)),
    most,
  ];
  const none = (): number => 0;
  const minus = (value: Fraction): Fraction => Fraction.ZERO.minus(value);
  return hasSolution([
    row(-voters.length, none, none, minus(election.budget)),
    ...voters.flatMap((voter) => [
      row(-1, ({ i }) => Number(i === voter), none),
      row(
        1,
        ({ i }) => -Number(i === voter),
        (i) => -Number(i === voter),
      ),
    ]),
    ...pairs.map((own) =>
      row(
        0,
        (pair) => Number(pair === own),
        (i) => -Number(i === own.i),
      ),
    ),
    ...W.flatMap((w) => [
      row(0, ({ c }) => Number(c === w), none, costs[w]),
      row(0, ({ c }) => -Number(c === w), none, minus(costs[w])),
    ]),
    ...remaining(election, W).map((loser) => row(0, none, (i) => gains(i, loser), costs[loser])),
  ]);
}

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
  const placeOf = (i: number, c: number): number =>
    election.points[i][c].sign === 0
      ? Infinity
      : election.candidates.filter((d) => positionOf(election, i, d) <= positionOf(election, i, c))
          .length;
  return subsetsOf(election.candidates).every((T) => {
    const S = election.voters.filter((i) => T.every((c) => placeOf(i, c) <= T.length));
    const claims = subsetsOf(T).filter(
      (own) => isCompatible(election, own) && affords(election, S, own),
    );
    return claims.every(({ length }) => T.filter((c) => W.includes(c)).length >= length);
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
    remaining(election, W).every((c) => heldFor(c).compare(costs[c]) <= 0)
  );
}
