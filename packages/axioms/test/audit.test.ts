import { readFileSync } from 'node:fs';
import { createElection, withBudget } from '@pb/model';
import { officialWinners, parsePabulib } from '@pb/pabulib-io';
import { equalShares } from '@pb/rule-mes';
import { electionOf, syntheticCity } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import { describe, expect, it, vi } from 'vitest';
import { audit, checkCore, checkEjr, checkPriceSystem } from '../src/index.js';

const solver = vi.hoisted(() => ({ calls: 0 }));
vi.mock('@pb/solver', async (original) => {
  const real = await original();
  return { ...real, solve: (...args) => (solver.calls++, real.solve(...args)) };
});

const town = electionOf(100, { a: 100, b: 40, c: 70 }, [
  [3, ['a', 'c']],
  [2, ['b']],
]);

it('a violation says how many voters, their share, what it would buy and what they got', async () => {
  expect(await checkEjr(town, ['a'])).toMatchObject({
    verdict: 'violated',
    basis: 'exact',
    utility: 'cost',
    witness: { projects: ['b'], voters: ['4', '5'] },
    explanation:
      '2 voters (40.0% of all) have a share of 40. That would buy project b, for 40, which they all voted for. They got nothing.',
  });
});

it('an outcome that overspends is reported, and the other axioms are still decided', async () => {
  expect(await audit(town, ['a', 'b'])).toMatchObject({
    feasibility: { verdict: 'violated' },
    ejr: { verdict: 'holds' },
    ejr1: { impliedBy: 'ejr' },
  });
});

it('two winners that exclude each other are not feasible', async () => {
  const options = { exclusive: [['b', 'c']], axioms: ['feasibility'] };
  expect((await audit(withBudget(town, 200), ['b', 'c'], options)).feasibility).toMatchObject({
    verdict: 'violated',
    witness: { projects: ['b', 'c'] },
    explanation: expect.stringContaining('exclude each other'),
  });
});

it('PSC needs rankings and equal costs, and EJR+ approvals', async () => {
  const ranked = electionOf(3, { a: 1, b: 2 }, [[1, ['a', 'b']]], 'ordinal');
  expect(await audit(ranked, [], { axioms: ['psc', 'ejr+'] })).toMatchObject({
    psc: { verdict: 'not-applicable' },
    'ejr+': { verdict: 'not-applicable' },
  });
});

it('thresholds and exclusive groups limit what can be claimed', async () => {
  expect((await checkEjr(town, ['a'], { minSupporters: 3 })).verdict).toBe('holds');
  const pair = electionOf(10, { a: 5, b: 5 }, [[1, ['a', 'b']]]);
  const verdicts = await audit(pair, ['a'], {
    exclusive: [['a', 'b']],
    axioms: ['exhaustiveness', 'ejr', 'core', 'pareto'],
  });
  expect(Object.values(verdicts).map(({ verdict }) => verdict)).toEqual(Array(4).fill('holds'));
});

it('a search without time says unknown', async () => {
  const city = createElection(syntheticCity({ voters: 5000, projects: 80, ballotLength: 12 }));
  expect(
    (await checkCore(city, equalShares(city, { completion: 'greedy' }), { timeLimit: 0 })).verdict,
  ).toBe('unknown');
});

it('only priceability calls the solver', async () => {
  solver.calls = 0;
  await audit(town, ['b'], {
    axioms: [
      'feasibility',
      'exhaustiveness',
      'jr',
      'pjr',
      'ejr',
      'ejr1',
      'ejr+',
      'fjr',
      'core',
      'alpha-core',
      'psc',
      'pareto',
    ],
  });
  expect(solver.calls).toBe(0);
  await audit(town, ['b'], { axioms: ['priceability'] });
  expect(solver.calls).toBe(1);
});

it.each([
  [
    20,
    [
      ['4', 'b', 20],
      ['5', 'b', 20],
    ],
    undefined,
  ],
  [19, [], 'less than the budget'],
  [
    20,
    [
      ['1', 'b', 20],
      ['5', 'b', 20],
    ],
    'C1',
  ],
  [20, [['4', 'b', 40]], 'C2'],
  [20, [['4', 'b', 20]], 'C3'],
  [
    20,
    [
      ['4', 'b', 20],
      ['5', 'b', 20],
      ['1', 'c', 1],
    ],
    'C4',
  ],
  [
    24,
    [
      ['4', 'b', 20],
      ['5', 'b', 20],
    ],
    'C5',
  ],
])('a price system with the share %i and payments %j breaks: %s', (share, payments, condition) => {
  const payers = payments.map(([voter, project, amount]) => ({
    voters: [voter],
    payments: [{ project, amount }],
  }));
  expect(checkPriceSystem(town, ['b'], { share, payers })).toEqual(
    condition
      ? { supports: false, reason: expect.stringContaining(condition) }
      : { supports: true },
  );
});

describe.runIf(corpus().length > 0)('real elections', () => {
  const decided = { verdict: expect.stringMatching(/^(holds|violated)$/) };

  it.each(corpus())('$file', async ({ path, add1u, officialEjr }) => {
    const election = parsePabulib(readFileSync(path));
    const official = officialWinners(election);
    if (officialEjr)
      expect((await checkEjr(election, official, { utility: 'approval' })).verdict).toBe(
        officialEjr,
      );
    for (const winners of [add1u.split(','), official].filter(Boolean)) {
      for (const utility of ['approval', 'cost']) {
        expect(await audit(election, winners, { utility, axioms: ['ejr', 'ejr1'] })).toMatchObject({
          ejr: decided,
          ejr1: decided,
        });
      }
    }
    if (election.projects.length > 30) return;
    const verdicts = await audit(election, add1u.split(','), {
      axioms: ['fjr', 'core', 'priceability'],
    });
    expect(verdicts).toMatchObject({ fjr: decided, core: decided, priceability: decided });
  });
});
