import { Fraction } from '@pb/model';
import { leastRho } from './equal-shares.js';
import {
  afterRound,
  equalShare,
  least,
  type PlainElection,
  remaining,
  type Run,
  startWith,
} from './plain-election.js';

/** posᵢ(c), from 1; infinity for an unranked project. */
export function positionOf({ points }: PlainElection, i: number, c: number): number {
  return points[i][c].sign === 0
    ? Infinity
    : points[i].filter((p) => p.compare(points[i][c]) >= 0).length;
}

/** Section 5.2. Each round's value is ρ_pay. */
export function textbookLexicographicEqualShares(
  election: PlainElection,
  start: Run = startWith(election, equalShare(election)),
): Run {
  const { voters, costs } = election;
  let run = start;
  for (let r = 1; r <= costs.length;) {
    const b = run.balances;
    const next = least(remaining(election, run.winners), (c) => {
      const fromAbove = Fraction.sum(
        voters.filter((i) => positionOf(election, i, c) < r).map((i) => b[i]),
      );
      return leastRho(
        costs[c].minus(fromAbove),
        b,
        voters.map((i) => Fraction.of(Number(positionOf(election, i, c) === r))),
      );
    });
    if (next === undefined) {
      r++;
      continue;
    }
    const payments = voters.map((i) => {
      const position = positionOf(election, i, next.tied[0]);
      return position < r ? b[i] : position === r ? Fraction.min(b[i], next.value) : Fraction.ZERO;
    });
    run = afterRound(run, { ...next, payments });
  }
  return run;
}
