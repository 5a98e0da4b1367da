import { restricted, smallElections, tiedElections } from '@pb/testing';
import fc from 'fast-check';
import { expect } from 'vitest';

export const utilities = fc.constantFrom('cost', 'points', 'approval');

/** An election with a utility and, now and then, restrictions. */
export const contests = fc
  .tuple(restricted(fc.oneof(smallElections(), tiedElections())), utilities, fc.boolean())
  .map(([{ input, restrictions }, utility, isRestricted]) => ({
    input,
    utility,
    restrictions: isRestricted ? restrictions : {},
  }));

/** The outcome has the textbook run's winners, ties, prices and payments. */
export function expectSameRun(outcome, run, plain) {
  expect(outcome.winners).toEqual(run.winners.map((c) => plain.ids[c]));
  const rounds = outcome.rounds.filter(({ phase }) => phase !== 'given');
  expect(rounds.map((r) => [[r.project, ...r.tiedWith], r.rho ?? r.levy ?? r.time])).toEqual(
    run.rounds.map(({ tied, value }) => [tied.map((c) => plain.ids[c]), value]),
  );
  for (const i of plain.voters) {
    expect(outcome.payments(String(i + 1))).toEqual(
      run.rounds
        .map(({ tied, payments }) => ({ project: plain.ids[tied[0]], amount: payments[i] }))
        .filter(({ amount }) => amount.sign > 0),
    );
  }
}
