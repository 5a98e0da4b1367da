import { readFileSync } from 'node:fs';
import { createElection, Fraction, LimitError } from '@pb/model';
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
  textbookGcr,
  tiedElections,
} from '@pb/testing';
import { casePath, corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { greedyCohesive } from '../src/index.js';

const shape = { maxProjects: 6, maxVoters: 7 };
const contests = fc.tuple(
  fc.oneof(
    smallElections(shape),
    tiedElections(shape),
    smallElections({ ...shape, unitCosts: true }),
  ),
  fc.constantFrom('cost', 'points', 'approval'),
);
const positions = (plain, ids) => ids.map((id) => plain.ids.indexOf(id));
const sorted = (ids) => [...ids].sort().join();
const named = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => `c${from + k}`);

function expectSameSteps({ steps }, expected, plain) {
  expect(steps.map(({ beta, projects, voters }) => [beta, sorted(projects), voters])).toEqual(
    expected.map(({ beta, T, S }) => [
      beta,
      sorted(T.map((c) => plain.ids[c])),
      S.map((i) => String(i + 1)),
    ]),
  );
}

describe.each(['none', 'priceable', 'exhaustive', 'greedy'])('completion %s', (completion) => {
  it.each(ruleChecks((election, options) => greedyCohesive(election, { ...options, completion })))(
    '$name',
    ({ run }) => run(),
  );
});

it('every step has the greatest β and then the least cost, and the outcome satisfies FJR (Theorem 4)', () =>
  forAll(
    contests,
    async ([input, utility]) => {
      const election = createElection(input);
      const plain = plainElection(election, utility);
      const outcome = await greedyCohesive(election, { utility });
      const expected = textbookGcr(plain);
      expectSameSteps(outcome, expected, plain);
      if (plain.costs.every(({ sign }) => sign > 0)) {
        expect(outcome.steps.map(({ tiedWith }) => tiedWith !== undefined)).toEqual(
          expected.map(({ tied }) => tied.length > 1),
        );
      }
      expect(byDefinition.fjr(plain, positions(plain, outcome.winners))).toBe(true);
    },
    400,
  ));

it('steps keep to every restriction, under additive and under monotone valuations', () =>
  forAll(restricted(tiedElections(shape)), async ({ input, restrictions }) => {
    const election = createElection(input);
    const plain = plainElection(election, 'points', restrictions.exclusive, restrictions);
    const steps = textbookGcr(plain);
    expectSameSteps(
      await greedyCohesive(election, { utility: 'points', ...restrictions }),
      steps,
      plain,
    );
    const valuation = (voter, ids) =>
      Fraction.sum(ids.map((id) => plain.utilities[voter - 1][plain.ids.indexOf(id)]));
    const monotone = await greedyCohesive(election, { valuation, ...restrictions });
    expect(monotone.steps.map(({ beta }) => beta)).toEqual(steps.map(({ beta }) => beta));
  }));

it('the same holds for monotone valuations (Remark 1)', () => {
  // A voter values a set by the best of some bundles inside it, so projects complement and replace each other.
  const bundles = fc.array(
    fc.tuple(
      fc.uniqueArray(fc.nat(5), { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 1, max: 9 }),
    ),
    { maxLength: 4 },
  );
  return forAll(
    fc.tuple(tiedElections(shape), fc.array(bundles, { minLength: 7, maxLength: 7 })),
    async ([input, wishes]) => {
      const election = createElection(input);
      const listed = plainElection(election);
      const unsupported = listed.projects.filter((c) => !listed.candidates.includes(c));
      const plain = {
        ...listed,
        candidates: [...listed.candidates, ...unsupported].sort((a, b) =>
          listed.costs[a].compare(listed.costs[b]),
        ),
      };
      const u = (i, T) =>
        Fraction.of(
          Math.max(
            0,
            ...wishes[i]
              .filter(([bundle]) => bundle.every((c) => T.includes(c)))
              .map(([, value]) => value),
          ),
          3,
        );
      const outcome = await greedyCohesive(election, {
        valuation: (voter, ids) => u(voter - 1, positions(plain, ids)),
      });
      expectSameSteps(outcome, textbookGcr(plain, u), plain);
      expect(byDefinition.fjr(plain, positions(plain, outcome.winners), u)).toBe(true);
    },
  );
});

it('the priceable completion pays by C1 to C5 (Theorem 5), and the exhaustive one leaves nothing that fits', () =>
  forAll(
    fc.oneof(
      contests,
      fc.tuple(
        fc.nat().map((seed) => syntheticCity({ voters: 30, projects: 12, seed })),
        fc.constant('points'),
      ),
    ),
    async ([input, utility]) => {
      const election = createElection(input);
      const plain = plainElection(election, utility);
      const outcome = await greedyCohesive(election, { utility, completion: 'priceable' });
      const payments = plain.voters.map((i) => {
        const paid = outcome.payments(String(i + 1));
        return plain.ids.map(
          (id) => paid.find(({ project }) => project === id)?.amount ?? Fraction.ZERO,
        );
      });
      const share = plain.budget.dividedBy(Fraction.of(plain.voters.length));
      expect(
        byDefinition.isPriceSystem(plain, positions(plain, outcome.winners), share, payments),
      ).toBe(true);

      const { winners, cost } = await greedyCohesive(election, {
        utility,
        completion: 'exhaustive',
      });
      expect(winners.slice(0, outcome.winners.length)).toEqual(outcome.winners);
      const losers = plain.candidates
        .map((c) => election.projects[c])
        .filter(({ id }) => !winners.includes(id));
      expect(losers.filter((project) => cost.plus(project.cost).lte(election.budget))).toEqual([]);
    },
    400,
  ));

it('Example 6: a tie decides whether the outcome is laminar', async () => {
  const [X, Y, Z] = [named(1, 4), named(5, 10), named(11, 12)];
  const election = electionOf(8, Object.fromEntries(named(1, 12).map((id) => [id, 1])), [
    [3, [...X, ...Y]],
    [1, [...X, ...Z]],
  ]);
  const outcome = await greedyCohesive(election, { tieBreak: { order: [...Y, ...Z] } });
  expect(outcome.steps).toMatchObject([
    { beta: Fraction.of(6), projects: Y },
    { beta: Fraction.of(2), projects: Z, voters: ['4'] },
  ]);
  expect(outcome.ties).not.toEqual([]);
  expect((await greedyCohesive(election)).winners).toEqual(expect.arrayContaining(X));
});

it.each([
  ['paper-example-7', 'cost', named(5, 12)],
  ['gcr-overlap', 'points', ['c3', 'c5']],
])('%s funds what the paper needs, without a tie', async (name, utility, winners) => {
  const outcome = await greedyCohesive(parsePabulib(readFileSync(casePath(name))), { utility });
  expect([sorted(outcome.winners), outcome.ties]).toEqual([sorted(winners), []]);
});

it('at the time limit there is no outcome, and a signal ends the search', async () => {
  const election = createElection(syntheticCity({ voters: 3000, projects: 100, ballotLength: 15 }));
  await expect(greedyCohesive(election, { timeLimit: 0 })).rejects.toThrow(LimitError);
  const signal = AbortSignal.timeout(20);
  await expect(greedyCohesive(election, { utility: 'points', signal })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});

it.runIf(corpus().length > 0)(
  'it finishes on all 117 real elections with at most 20 projects',
  async () => {
    const elections = corpus()
      .map(({ path }) => parsePabulib(readFileSync(path)))
      .filter(({ projects }) => projects.length <= 20);
    expect(elections).toHaveLength(117);
    for (const election of elections) {
      expect(
        (await greedyCohesive(election, { completion: 'priceable' })).cost.lte(election.budget),
      ).toBe(true);
    }
  },
);
