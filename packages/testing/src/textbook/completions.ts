import { Fraction } from '@pb/model';
import { leastRho, textbookEqualShares } from './equal-shares.js';
import {
  afterRound,
  equalShare,
  fitting,
  isFeasible,
  least,
  type PlainElection,
  remaining,
  type Run,
  startWith,
} from './plain-election.js';

/** Completion by varying the budget (section 3.4), with a whole recount at every step. */
export function textbookAdd1(
  election: PlainElection,
  increment: Fraction,
  stop: 'exhaustive' | 'overspend' = 'exhaustive',
  start: Run = startWith(election, equalShare(election)),
  rule: typeof textbookEqualShares = textbookEqualShares,
): Run & { steps: number } {
  const countAt = (steps: number): Run =>
    rule(election, {
      ...start,
      balances: start.balances.map((balance) => balance.plus(increment.times(Fraction.of(steps)))),
    });
  for (let steps = 0, run = countAt(0); ; steps++) {
    const wanted = stop === 'exhaustive' ? fitting : remaining;
    if (wanted(election, run.winners).length === 0) return { ...run, steps };
    const next = countAt(steps + 1);
    if (!isFeasible(election, next.winners)) return { ...run, steps };
    run = next;
  }
}

/** Footnote 15: supporters pay all they have, and the others split the rest equally. */
export function textbookPerturbation(
  election: PlainElection,
  perCost: boolean,
  start: Run = textbookEqualShares(election),
): Run {
  const { costs, voters, points } = election;
  for (let run = start; ;) {
    const b = run.balances;
    const levyFor = (c: number): Fraction | undefined => {
      const fromSupporters = Fraction.sum(
        voters.filter((i) => points[i][c].sign > 0).map((i) => b[i]),
      );
      const others = voters.map((i) => Fraction.of(1 - points[i][c].sign));
      return leastRho(costs[c].minus(fromSupporters), b, others);
    };
    const next = least(remaining(election, run.winners), (c) =>
      perCost ? levyFor(c)?.dividedBy(costs[c]) : levyFor(c),
    );
    if (next === undefined) return run;
    const [c] = next.tied;
    const value = perCost ? next.value.times(costs[c]) : next.value;
    const payments = voters.map((i) => (points[i][c].sign > 0 ? b[i] : Fraction.min(b[i], value)));
    run = afterRound(run, { value, tied: next.tied, payments });
  }
}
