import { readFileSync } from 'node:fs';
import { createElection, Fraction } from '@pb/model';
import { lexicographicEqualShares, lexicographicGcr, lexicographicUtility } from '@pb/ordinal';
import { parsePabulib } from '@pb/pabulib-io';
import { greedyCohesive } from '@pb/rule-gcr';
import { equalShares } from '@pb/rule-mes';
import { pav } from '@pb/rule-pav';
import { electionOf, forAll, plainElection, smallElections, syntheticCity } from '@pb/testing';
import { casePath } from '@pb/testing/node';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  checkAlphaCore,
  checkCore,
  checkEjr,
  checkEjrUpToOne,
  checkExhaustiveness,
  checkFjr,
  checkPriceability,
  checkPsc,
  recheckWitness,
} from '../src/index.js';

const points = { utility: 'points' };
const plainly = (election, utility = 'points') =>
  equalShares(election, { utility, completion: 'none' });
const load = (name) => parsePabulib(readFileSync(casePath(name)));
const named = (...numbers) => numbers.map((k) => `c${k}`);
const unitCosts = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, k) => [`c${k + 1}`, 1]));
const verdictOf = async (pending) => (await pending).verdict;
const towns = fc.nat().map((seed) => syntheticCity({ voters: 80, projects: 14, seed }));
const forAllElections = (check) =>
  forAll(
    fc.tuple(fc.oneof(smallElections(), towns), fc.constantFrom('cost', 'points', 'approval')),
    ([input, utility]) => check(createElection(input), utility),
  );

it('Theorem 2: Equal Shares satisfies EJR up to one project, and EJR for approvals', () =>
  forAllElections(async (election, utility) => {
    const check = utility === 'approval' ? checkEjr : checkEjrUpToOne;
    expect(await verdictOf(check(election, plainly(election, utility), { utility }))).toBe('holds');
  }));

it('Theorem 3: Equal Shares is in the α-core for α = 4 log(2 u_max / u_min)', () =>
  forAll(smallElections(), async (input) => {
    const election = createElection(input);
    const { utilities, costs, budget, projects } = plainElection(election, 'points');
    const feasible = projects
      .reduce((sets, c) => [...sets, ...sets.map((set) => [...set, c])], [[]])
      .filter((W) => Fraction.sum(W.map((c) => costs[c])).compare(budget) <= 0);
    const values = utilities
      .flatMap((u) => feasible.map((W) => Fraction.sum(W.map((c) => u[c])).toNumber()))
      .filter((value) => value > 0);
    const alpha =
      values.length > 0 ? 4 * Math.log((2 * Math.max(...values)) / Math.min(...values)) : 1;
    expect(await verdictOf(checkAlphaCore(election, plainly(election), { ...points, alpha }))).toBe(
      'holds',
    );
  }));

it('section 3.3: Equal Shares is priceable, by its own payments and without them', () =>
  forAllElections(async (election, utility) => {
    const outcome = equalShares(election, { utility, completion: 'add1' });
    expect(await checkPriceability(election, outcome, { utility })).toMatchObject({
      verdict: 'holds',
      priceSystem: { share: outcome.share },
    });
    expect(await checkPriceability(election, outcome.winners, { utility })).toMatchObject({
      verdict: 'holds',
      basis: 'exact',
    });
  }));

it('Theorems 4 and 5: GCR satisfies FJR, and can be completed to a priceable outcome', () =>
  forAllElections(async (election, utility) => {
    expect(
      await verdictOf(checkFjr(election, await greedyCohesive(election, { utility }), { utility })),
    ).toBe('holds');
    const { winners } = await greedyCohesive(election, { utility, completion: 'priceable' });
    expect(await verdictOf(checkPriceability(election, winners, { utility }))).toBe('holds');
  }));

it('Proposition 2: Equal Shares is exhaustive when all utilities are positive', () =>
  forAll(
    smallElections({ ballotTypes: ['ordinal', 'approval'], completeBallots: true }),
    async (input) => {
      const election = createElection(input);
      expect(await verdictOf(checkExhaustiveness(election, plainly(election)))).toBe('holds');
    },
  ));

it('Proposition 3: a witness against EJR is one against FJR', async () => {
  let witnesses = 0;
  await forAllElections(async (election, utility) => {
    const winners = plainly(election, utility).winners.slice(1);
    const { witness } = await checkEjr(election, winners, { utility });
    if (witness)
      witnesses += Number(recheckWitness(election, winners, 'fjr', witness, { utility }) || NaN);
  });
  expect(witnesses).toBeGreaterThan(20);
});

it('Proposition 4: lexicographic Equal Shares satisfies PSC', () =>
  forAll(
    smallElections({ ballotTypes: ['ordinal'], unitCosts: true, completeBallots: true }),
    async (input) => {
      const election = createElection(input);
      expect(
        await verdictOf(
          checkPsc(election, lexicographicEqualShares(election, { completion: 'none' })),
        ),
      ).toBe('holds');
    },
  ));

it.each([3, 5])('Example 1: PAV fails EJR, also up to one project (r = %i)', async (r) => {
  const [a, b] = ['a', 'b'].map((letter) => Array.from({ length: r }, (_, k) => letter + k));
  const costs = Object.fromEntries([...a.map((id) => [id, r ** 2]), ...b.map((id) => [id, 1])]);
  const election = electionOf(r ** 3, costs, [
    [r ** 2 - 1, a],
    [1, b],
  ]);
  for (const check of [checkEjr, checkEjrUpToOne]) {
    expect(await check(election, await pav(election), points)).toMatchObject({
      verdict: 'violated',
      witness: { voters: [String(r ** 2)] },
    });
  }
});

it('Example 2: the core can be empty', async () => {
  const election = electionOf(
    3,
    unitCosts(6),
    [
      [1, 2],
      [2, 3],
      [3, 1],
      [4, 5],
      [5, 6],
      [6, 4],
    ].map(([a, b]) => [1, { [`c${a}`]: 2, [`c${b}`]: 1 }]),
  );
  const outcomes = Array.from({ length: 64 }, (_, bits) =>
    named(1, 2, 3, 4, 5, 6).filter((_, c) => bits & (1 << c)),
  );
  for (const winners of outcomes.filter(({ length }) => length <= 3)) {
    expect(await verdictOf(checkCore(election, winners, points))).toBe('violated');
  }
});

it('Example 3: no exhaustive outcome is priceable', async () => {
  const election = electionOf(3, { c1: 3, c2: 1, c3: 1 }, [
    [2, ['c1']],
    [1, ['c2', 'c3']],
  ]);
  for (const winners of [['c1'], ['c2', 'c3']]) {
    expect(await verdictOf(checkExhaustiveness(election, winners))).toBe('holds');
    expect(await checkPriceability(election, winners)).toMatchObject({
      verdict: 'violated',
      basis: 'exact',
    });
  }
});

it('Example 4: Equal Shares satisfies EJR but not FJR', async () => {
  const election = load('paper-example-4');
  expect(await verdictOf(checkEjr(election, plainly(election)))).toBe('holds');
  const { witness } = await checkFjr(election, plainly(election));
  expect([witness.voters.length, witness.projects.sort()]).toEqual([
    18,
    named(1, 2, 3, 4, 8, 9, 10, 11, 12).sort(),
  ]);
});

it('Example 5: PAV fails FJR', async () => {
  const { witness } = await checkFjr(
    load('paper-example-5'),
    named(1, 2, 3, 7, 8, 9, 10, 11, 12, 13, 14, 15),
  );
  expect([witness.voters, witness.projects.sort()]).toEqual([
    ['1', '2', '3'],
    named(1, 2, 3, 4, 5, 6),
  ]);
});

it('Example 8: PSC and FJR do not imply each other', async () => {
  const ranked = (budget, ...orders) =>
    electionOf(
      budget,
      unitCosts(4),
      orders.map((order) => [1, named(...order)]),
      'ordinal',
    );
  const first = ranked(2, [1, 2, 3, 4], [2, 3, 1, 4], [3, 1, 2, 4]);
  expect(
    await checkFjr(first, named(1, 4), { utility: lexicographicUtility(first) }),
  ).toMatchObject({ verdict: 'holds', utility: 'lexicographic' });
  expect(await verdictOf(checkPsc(first, named(1, 4)))).toBe('violated');
  const second = ranked(1, [1, 2, 3, 4], [4, 1, 3, 2]);
  expect(await verdictOf(checkPsc(second, named(3)))).toBe('holds');
  expect(
    await verdictOf(checkEjr(second, named(3), { utility: lexicographicUtility(second) })),
  ).toBe('violated');
});

it('Example 9: lexicographic GCR fails PSC', async () => {
  const election = load('paper-example-9');
  const { witness } = await checkPsc(election, await lexicographicGcr(election));
  expect([witness.voters, witness.projects]).toEqual([
    ['3', '4', '5', '6', '7', '8'],
    named(1, 2, 3),
  ]);
});

it.each([
  ['one voter', electionOf(3, { c1: 1, c2: 3 }, [[1, { c1: 0.5, c2: 1 }]])],
  [
    'unit costs',
    electionOf(2, unitCosts(3), [
      [1, { c1: 2, c2: 3 }],
      [1, { c1: 2, c3: 3 }],
    ]),
  ],
])(
  'footnote 8, with %s: Equal Shares fails EJR, but not up to one project',
  async (_, election) => {
    const outcome = plainly(election);
    expect(outcome.winners).toEqual(['c1']);
    expect((await checkEjr(election, outcome, points)).witness).toEqual({
      projects: ['c2'],
      voters: ['1'],
    });
    expect(await verdictOf(checkEjrUpToOne(election, outcome, points))).toBe('holds');
  },
);

it('Definition 12 as printed would fail FJR', async () => {
  const { witness } = await checkFjr(load('gcr-overlap'), named(1, 4, 5), points);
  expect([witness.voters, witness.projects.sort()]).toEqual([['1', '2', '3'], named(3, 5)]);
});
