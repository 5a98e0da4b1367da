import { readFileSync } from 'node:fs';
import { createElection, Fraction } from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import {
  byDefinition,
  electionOf,
  forAll,
  plainElection,
  restricted,
  ruleChecks,
  smallElections,
  syntheticCity,
  textbookPav,
  textbookSequentialPav,
  tiedElections,
} from '@pb/testing';
import { casePath, corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pav, sequentialPav } from '../src/index.js';

const towns = fc
  .nat()
  .map((seed) => syntheticCity({ voters: 25, projects: 9, ballotLength: 3, seed }));
const elections = fc.oneof(
  smallElections(),
  tiedElections(),
  smallElections({ unitCosts: true }),
  towns,
);
const sorted = (ids) => [...ids].sort();

describe.each([pav, sequentialPav])('%o', (rule) => {
  it.each(ruleChecks(rule))('$name', ({ run }) => run());
});

it.each([
  ['exact', 1200],
  ['solver', 240],
])('the %s method finds the optimum that the tie-break prefers', (method, runs) =>
  forAll(
    fc.oneof(
      elections.map((input) => ({ input, restrictions: {} })),
      restricted(elections),
    ),
    async ({ input, restrictions }) => {
      const election = createElection(input);
      const plain = plainElection(election, 'points', restrictions.exclusive, restrictions);
      const { winners, score, optima } = textbookPav(plain);
      const outcome = await pav(election, { method, ...restrictions });
      expect(sorted(outcome.winners)).toEqual(sorted(winners.map((c) => plain.ids[c])));
      expect(outcome).toMatchObject({ score, bound: score, optimal: true });
      expect(outcome.ties.length).toBe(Math.min(optima.length - 1, 1));
    },
    runs,
  ),
);

it('sequential PAV equals its textbook form', () =>
  forAll(elections, (input) => {
    const election = createElection(input);
    const plain = plainElection(election);
    expect(sequentialPav(election).winners).toEqual(
      textbookSequentialPav(plain).map((c) => plain.ids[c]),
    );
  }));

it.each([
  ['Onetown', 20_000, 45_000],
  ['Twotown', 30_000, 30_000],
])('%s: two L and R score 120,000, three L 110,000', async (_, L, R) => {
  const town = electionOf(90_000, { L1: L, L2: L, L3: L, R }, [
    [60_000, ['L1', 'L2', 'L3']],
    [30_000, ['R']],
  ]);
  const outcome = await pav(town);
  expect([sorted(outcome.winners), outcome.score, outcome.basis]).toEqual([
    ['L1', 'L2', 'R'],
    Fraction.of(120_000),
    'exact',
  ]);
  expect((await pav(town, { minSupporters: 30_001 })).score).toEqual(Fraction.of(110_000));
});

it.each([3, 4, 6])('Example 1 with r = %i leaves the lone voter with nothing', async (r) => {
  const [a, b] = ['a', 'b'].map((letter) => Array.from({ length: r }, (_, k) => letter + k));
  const costs = Object.fromEntries([...a.map((id) => [id, r ** 2]), ...b.map((id) => [id, 1])]);
  expect(
    (
      await pav(
        electionOf(r ** 3, costs, [
          [r ** 2 - 1, a],
          [1, b],
        ]),
      )
    ).winners,
  ).toEqual(a);
});

it('Example 5 scores 11, and the optimum of the paper violates FJR', async () => {
  const election = parsePabulib(readFileSync(casePath('paper-example-5')));
  const order = [1, 2, 3, 7, 8, 9, 10, 11, 12, 13, 14, 15].map((k) => `c${k}`);
  const outcome = await pav(election, { tieBreak: { order } });
  expect([outcome.winners, outcome.score]).toEqual([order, Fraction.of(11)]);
  const plain = { ...plainElection(election), candidates: [0, 1, 2, 3, 4, 5] };
  expect(
    byDefinition.fjr(
      plain,
      order.map((id) => plain.ids.indexOf(id)),
    ),
  ).toBe(false);
});

it('very many tied optima are not all visited', async () => {
  const ids = Array.from({ length: 60 }, (_, k) => `c${k}`);
  const election = electionOf(
    30,
    Object.fromEntries(ids.map((id) => [id, 1])),
    ids.map((id) => [1, [id]]),
  );
  expect(await pav(election)).toMatchObject({ winners: ids.slice(0, 30), optimal: true });
  const alike = electionOf(30, Object.fromEntries(ids.map((id) => [id, 1])), [[5, ids]]);
  expect(await pav(alike)).toMatchObject({ winners: ids.slice(0, 30), optimal: true });
});

it('at the time limit the best outcome found is marked as unproven, with a true bound', async () => {
  const election = createElection(syntheticCity({ voters: 3000, projects: 60 }));
  const [hasty, best] = [await pav(election, { timeLimit: 0 }), await pav(election)];
  expect([hasty.optimal, best.optimal]).toEqual([false, true]);
  expect(hasty.score.compare(best.score)).toBeLessThanOrEqual(0);
  expect(hasty.bound.compare(best.score)).toBeGreaterThanOrEqual(0);
});

describe.runIf(corpus().length > 0)('real elections', () => {
  it.each(corpus())('$file has a proven optimum', async ({ path, file }) => {
    const election = parsePabulib(readFileSync(path));
    const outcome = await pav(election);
    expect(outcome.optimal).toBe(true);
    expect(outcome.score.compare(sequentialPav(election).score)).toBeGreaterThanOrEqual(0);
    if (file.includes('Wieliczka'))
      expect(await pav(election, { method: 'solver' })).toMatchObject({
        winners: outcome.winners,
        basis: 'solver',
      });
  });
});
