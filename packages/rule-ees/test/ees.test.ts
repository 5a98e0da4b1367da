import { createElection, Fraction, LimitError } from '@pb/model';
import * as testing from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exactEqualShares } from '../src/index.js';

const { electionOf, forAll, plainElection, restricted, smallElections, textbookEes } = testing;

const contests = (shape) =>
  fc
    .tuple(
      restricted(fc.oneof(smallElections(shape), testing.tiedElections(shape))),
      fc.constantFrom('cost', 'points', 'approval'),
      fc.boolean(),
    )
    .map(([{ input, restrictions }, utility, isRestricted]) => {
      const election = createElection(input);
      const options = { utility, ...(isRestricted && restrictions) };
      return {
        election,
        options,
        plain: plainElection(election, utility, options.exclusive, options),
      };
    });

function expectSameRun(outcome, run, { ids, voters }) {
  expect(outcome.rounds.map(({ project, tiedWith }) => [project, ...tiedWith])).toEqual(
    run.rounds.map(({ tied }) => tied.map((c) => ids[c])),
  );
  for (const i of voters)
    expect(outcome.payments(String(i + 1))).toEqual(
      run.rounds
        .map(({ tied, payments }) => ({ project: ids[tied[0]], amount: payments[i] }))
        .filter(({ amount }) => amount.sign > 0),
    );
}

it.each(testing.ruleChecks(exactEqualShares))('$name', ({ run }) => run());

it('a supporter who cannot pay an equal part pays nothing', () => {
  const election = electionOf(40, { a: 18, b: 19 }, [
    [1, ['a', 'b']],
    [2, ['a']],
    [1, ['b']],
  ]);
  expect(exactEqualShares(election).winners).toEqual(['a']);
  const larger = electionOf(50, { a: 24, b: 18 }, [
    [1, ['a', 'b']],
    [2, ['a']],
    [2, ['b']],
  ]);
  const outcome = exactEqualShares(larger, { tieBreak: 'file-order' });
  expect(outcome.rounds).toMatchObject([
    { project: 'a', payers: 3, equalPayment: Fraction.of(8) },
    { project: 'b', payers: 2, equalPayment: Fraction.of(9) },
  ]);
  expect(outcome.payments('1')).toEqual([{ project: 'a', amount: Fraction.of(8) }]);
});

it.each([
  ['none', (plain) => textbookEes(plain)],
  [
    'add1',
    (plain) => testing.textbookAdd1(plain, Fraction.of(1, 4), 'exhaustive', undefined, textbookEes),
  ],
])('with the completion %s it equals the textbook rule', (completion, textbook) =>
  forAll(
    contests(),
    ({ election, options, plain }) =>
      expectSameRun(
        exactEqualShares(election, { ...options, completion, increment: 0.25 }),
        textbook(plain),
        plain,
      ),
    400,
  ),
);

it('the greedy completion goes on from its winners', () =>
  forAll(contests(), ({ election, options, plain }) =>
    expect(exactEqualShares(election, { ...options, completion: 'greedy' }).winners).toEqual(
      testing.textbookGreedy(plain, 'skip', textbookEes(plain).winners).map((c) => plain.ids[c]),
    ),
  ));

it.each(['exhaustive', 'overspend'])(
  'add-opt to the stop %s takes the steps of a search among all shares',
  async (add1Stop) => {
    let steps = 0;
    await forAll(
      contests({ maxProjects: 5, maxVoters: 6 }),
      ({ election, options, plain }) => {
        const run = testing.textbookAddOpt(plain, add1Stop);
        const outcome = exactEqualShares(election, { ...options, completion: 'add-opt', add1Stop });
        expect([outcome.share, outcome.add1.steps]).toEqual([run.share, String(run.steps)]);
        expectSameRun(outcome, run, plain);
        steps += run.steps;
      },
      800,
    );
    expect(steps).toBeGreaterThan(100);
  },
);

it('add-opt that runs out of time gives no outcome', () => {
  const election = createElection(testing.syntheticCity({ voters: 200, projects: 20 }));
  expect(() => exactEqualShares(election, { completion: 'add-opt', timeLimit: 0 })).toThrow(
    LimitError,
  );
});
