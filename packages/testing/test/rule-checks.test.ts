import { createElection, toMoney } from '@pb/model';
import { expect, it } from 'vitest';
import { plainElection, ruleChecks, syntheticCity, textbookEqualShares } from '../src/index.js';
import { electionOf } from '../src/shorthand.js';

it('a rule that funds everything fails the checks on money, support and options', async () => {
  const fundAll = ({ projects }) => ({
    rule: 'all',
    winners: projects.map(({ id }) => id),
    cost: projects.reduce((sum, { cost }) => sum.plus(cost), toMoney(0)),
    rounds: projects.map(({ id }) => ({ project: id, phase: 'all', tiedWith: [] })),
    ties: [],
  });
  const results = await Promise.allSettled(ruleChecks(fundAll).map(({ run }) => run()));
  expect(results.map(({ status }) => status === 'rejected')).toEqual([
    ...[true, true, true, true],
    ...[false, false, false, true],
  ]);
});

it('the textbook count follows footnote 8: c1 at ρ = 1/4, and then nothing', () => {
  const election = electionOf(2, { c1: 1, c2: 1, c3: 1 }, [
    [1, { c1: 2, c2: 3 }],
    [1, { c1: 2, c3: 3 }],
  ]);
  const run = textbookEqualShares(plainElection(election, 'points'));
  expect(run.winners).toEqual([0]);
  expect(String(run.rounds[0].value)).toBe('1/4');
});

it('a synthetic city is valid, and depends on its seed alone', () => {
  const shape = { voters: 300, projects: 20 };
  expect(createElection(syntheticCity(shape)).voters.count).toBe(300);
  expect(syntheticCity(shape)).toEqual(syntheticCity(shape));
  expect(syntheticCity({ ...shape, seed: 2 }).voters).not.toEqual(syntheticCity(shape).voters);
});
