import { createElection } from '@pb/model';
import {
  electionOf,
  forAll,
  plainElection,
  ruleChecks,
  smallElections,
  textbookPhragmen,
  tiedElections,
} from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { phragmen } from '../src/index.js';

it.each(ruleChecks(phragmen))('$name', ({ run }) => run());

it('equals the textbook rule in winners, times, ties and payments', () =>
  forAll(
    fc.tuple(fc.oneof(smallElections(), tiedElections()), fc.constantFrom('skip', 'stop')),
    ([input, misfit]) => {
      const election = createElection(input);
      const plain = plainElection(election);
      const { rounds } = textbookPhragmen(plain, misfit);
      const outcome = phragmen(election, { misfit });
      expect(
        outcome.rounds.map(({ project, tiedWith, time }) => [[project, ...tiedWith], time]),
      ).toEqual(rounds.map(({ tied, value }) => [tied.map((c) => plain.ids[c]), value]));
      for (const i of plain.voters) {
        expect(outcome.payments(String(i + 1)).map(({ amount }) => amount)).toEqual(
          rounds.map(({ payments }) => payments[i]).filter(({ sign }) => sign > 0),
        );
      }
    },
    400,
  ));

const town = electionOf(10, { a: 6, b: 9, c: 4 }, [
  [3, ['a']],
  [3, ['b']],
  [1, ['c']],
]);

it('it stops before the first purchase that overspends', () => {
  expect(phragmen(town).winners).toEqual(['a']);
  expect(phragmen(town, { misfit: 'skip' }).winners).toEqual(['a', 'c']);
});

it('opening balances bring a purchase forward, but may not exceed a cost', () => {
  const outcome = phragmen(town, { start: { balances: [0, 0, 0, 0, 0, 0, '7/2'] } });
  expect(outcome.rounds.map(({ project, time }) => `${project} ${time}`)).toEqual(['c 1/2', 'a 2']);
  expect(() => phragmen(town, { start: { balances: [0, 0, 0, 0, 0, 0, 5] } })).toThrow(
    'more money than it costs',
  );
});
