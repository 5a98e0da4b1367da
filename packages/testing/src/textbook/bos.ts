import { Fraction } from '@pb/model';
import { leastRho } from './equal-shares.js';
import {
  afterRound,
  equalShare,
  fitting,
  least,
  type PlainElection,
  type Run,
  startWith,
} from './plain-election.js';

/** Bounded Overspending on fractions. Each round's value is ρ. */
export function textbookBos(election: PlainElection): Run {
  const { costs, utilities, voters } = election;
  for (let run = startWith(election, equalShare(election)); ;) {
    const b = run.balances;
    /** The best α is 1, or where some supporter's money just runs out. Of equals, the greatest. */
    const bestFor = (c: number): { rho: Fraction; rating: Fraction } | undefined => {
      if (costs[c].sign === 0) return { rho: Fraction.ZERO, rating: Fraction.ZERO };
      const u = utilities.map((row) => row[c]);
      const whole = leastRho(costs[c], b, u);
      const partial = voters
        .filter((i) => u[i].sign > 0 && b[i].sign > 0)
        .map((i) => {
          const cap = b[i].dividedBy(u[i]);
          const alpha = Fraction.sum(
            voters.map((j) => Fraction.min(b[j], cap.times(u[j]))),
          ).dividedBy(costs[c]);
          return { alpha, rho: cap.dividedBy(alpha) };
        });
      return [...(whole ? [{ alpha: Fraction.ONE, rho: whole }] : []), ...partial]
        .filter(({ alpha }) => alpha.compare(Fraction.ONE) <= 0)
        .map((pair) => ({ ...pair, rating: pair.rho.dividedBy(pair.alpha) }))
        .sort((x, y) => x.rating.compare(y.rating) || y.alpha.compare(x.alpha))
        .at(0);
    };
    const next = least(fitting(election, run.winners), (c) => bestFor(c)?.rating);
    const rho = next && bestFor(next.tied[0])?.rho;
    if (next === undefined || rho === undefined) return run;
    const payments = voters.map((i) => Fraction.min(b[i], rho.times(utilities[i][next.tied[0]])));
    run = afterRound(run, { value: rho, tied: next.tied, payments });
  }
}
