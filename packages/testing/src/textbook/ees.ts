import { Fraction } from '@pb/model';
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

/** Exact Equal Shares: the k richest supporters pay cost/k each, for the largest k that they can. */
export function textbookEes(
  election: PlainElection,
  start: Run = startWith(election, equalShare(election)),
): Run {
  const { costs, points, utilities, voters } = election;
  for (let run = start; ;) {
    const b = run.balances;
    const payersOf = (c: number): number[] => {
      const supporters = voters
        .filter((i) => points[i][c].sign > 0)
        .sort((i, j) => b[j].compare(b[i]));
      const k = supporters.findLastIndex(
        (i, place) => b[i].times(Fraction.of(place + 1)).compare(costs[c]) >= 0,
      );
      return supporters.slice(0, k + 1);
    };
    const next = least(remaining(election, run.winners), (c) => {
      const payers = payersOf(c);
      if (payers.length === 0 || costs[c].sign === 0)
        return payers.length > 0 ? Fraction.ZERO : undefined;
      const utility = utilities[payers[0]][c].dividedBy(points[payers[0]][c]);
      return costs[c].dividedBy(utility.times(Fraction.of(payers.length)));
    });
    if (next === undefined) return run;
    const payers = payersOf(next.tied[0]);
    const part = costs[next.tied[0]].dividedBy(Fraction.of(payers.length));
    run = afterRound(run, {
      ...next,
      payments: voters.map((i) => (payers.includes(i) ? part : Fraction.ZERO)),
    });
  }
}

/**
 * Add-opt, by trying in turn every share at which a voter, in some round, would just hold some
 * k-th part of some cost. Nothing can change at any other.
 */
export function textbookAddOpt(
  election: PlainElection,
  stop: 'exhaustive' | 'overspend' = 'exhaustive',
): Run & { share: Fraction; steps: number } {
  const { costs, voters } = election;
  const keyOf = ({ winners, rounds }: Run): string =>
    JSON.stringify([winners, rounds.map(({ payments }) => payments)]);
  const parts = costs.flatMap((cost) => voters.map((k) => cost.dividedBy(Fraction.of(k + 1))));
  let share = equalShare(election);
  for (let [run, steps] = [textbookEes(election), 0]; ; steps++) {
    if ((stop === 'exhaustive' ? fitting : remaining)(election, run.winners).length === 0)
      return { ...run, share, steps };
    const paid = voters.flatMap((i) =>
      [...run.rounds.keys(), run.rounds.length].map((round) =>
        Fraction.sum(run.rounds.slice(0, round).map(({ payments }) => payments[i])),
      ),
    );
    const all = new Map(
      paid.flatMap((own) => parts.map((part) => own.plus(part))).map((own) => [own.toJSON(), own]),
    );
    const higher = [...all.values()]
      .filter((own) => own.compare(share) > 0)
      .sort((a, b) => a.compare(b));
    const next = higher.find(
      (own) => keyOf(textbookEes(election, startWith(election, own))) !== keyOf(run),
    ) as Fraction;
    const changed = textbookEes(election, startWith(election, next));
    if (!isFeasible(election, changed.winners)) return { ...run, share, steps };
    [run, share] = [changed, next];
  }
}
