import { Fraction } from '@pb/model';
import {
  afterRound,
  fitting,
  isFeasible,
  least,
  type PlainElection,
  remaining,
  type Run,
  startWith,
} from './plain-election.js';

/** Everyone earns money until the supporters of some project hold its cost. */
export function textbookPhragmen(
  election: PlainElection,
  misfit: 'skip' | 'stop' = 'stop',
  start: Run = startWith(election, Fraction.ZERO),
): Run {
  const { costs, voters, points } = election;
  for (let run = start, time = Fraction.ZERO; ;) {
    const b = run.balances;
    const wait = least((misfit === 'skip' ? fitting : remaining)(election, run.winners), (c) => {
      const supporters = voters.filter((i) => points[i][c].sign > 0);
      const held = Fraction.sum(supporters.map((i) => b[i]));
      return costs[c].minus(held).dividedBy(Fraction.of(supporters.length));
    });
    if (wait === undefined || !isFeasible(election, [...run.winners, wait.tied[0]])) return run;
    time = time.plus(wait.value);
    const balances = b.map((balance) => balance.plus(wait.value));
    const payments = voters.map((i) =>
      points[i][wait.tied[0]].sign > 0 ? balances[i] : Fraction.ZERO,
    );
    run = afterRound({ ...run, balances }, { value: time, tied: wait.tied, payments });
  }
}
