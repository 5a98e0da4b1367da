import { Fraction } from '@pb/model';
import {
  afterRound,
  equalShare,
  least,
  type PlainElection,
  remaining,
  type Run,
  startWith,
} from './plain-election.js';

/** Lines 5 to 13 of Algorithm 1: the least ρ with Σ min(bᵢ, uᵢ·ρ) = cost, if there is one. */
export function leastRho(
  cost: Fraction,
  b: readonly Fraction[],
  u: readonly Fraction[],
): Fraction | undefined {
  if (cost.sign === 0) return Fraction.ZERO;
  const supporters = [...u.keys()]
    .filter((i) => u[i].sign > 0)
    .sort((i, j) => b[i].dividedBy(u[i]).compare(b[j].dividedBy(u[j])));
  for (const [s, i] of supporters.entries()) {
    const paidByPoor = Fraction.sum(supporters.slice(0, s).map((j) => b[j]));
    const rho = cost
      .minus(paidByPoor)
      .dividedBy(Fraction.sum(supporters.slice(s).map((j) => u[j])));
    if (rho.times(u[i]).compare(b[i]) <= 0) return rho;
  }
  return undefined;
}

/** Algorithm 1 on fractions. */
export function textbookEqualShares(
  election: PlainElection,
  start: Run = startWith(election, equalShare(election)),
): Run {
  const { costs, utilities } = election;
  for (let run = start; ;) {
    const b = run.balances;
    const next = least(remaining(election, run.winners), (c) =>
      leastRho(
        costs[c],
        b,
        utilities.map((u) => u[c]),
      ),
    );
    if (next === undefined) return run;
    const payments = utilities.map((u, i) => Fraction.min(b[i], u[next.tied[0]].times(next.value)));
    run = afterRound(run, { ...next, payments });
  }
}
