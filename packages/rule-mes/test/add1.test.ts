import { createElection, Fraction, toFraction } from '@pb/model';
import { costOf, prepareContest } from '@pb/model/kit';
import {
  electionOf,
  forAll,
  plainElection,
  smallElections,
  syntheticCity,
  textbookAdd1,
  textbookGreedy,
} from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Count } from '../src/count.js';
import { endow, raised } from '../src/endowment.js';
import { equalShares } from '../src/index.js';
import { possibleWinners } from '../src/possible-winners.js';
import { staysAlike } from '../src/same-order.js';
import { contextOf } from '../src/context.js';
import { contests, expectSameRun, utilities } from './agreement.js';

const stops = fc.constantFrom('exhaustive', 'overspend');

it('Add1 and Add1U equal a textbook recount at every step', () =>
  forAll(
    fc.tuple(contests, fc.constantFrom('1', '1/3', '0.05'), stops),
    ([{ input, utility, restrictions }, increment, add1Stop]) => {
      const election = createElection(input);
      const plain = plainElection(election, utility, restrictions.exclusive, restrictions);
      const options = { utility, ...restrictions, increment, add1Stop };
      const run = textbookAdd1(plain, toFraction(increment), add1Stop);
      const outcome = equalShares(election, { ...options, completion: 'add1' });
      expectSameRun(outcome, run, plain);
      expect(outcome.add1.steps).toBe(String(run.steps));
      expect(equalShares(election, options).winners).toEqual(
        textbookGreedy(plain, 'skip', run.winners).map((c) => plain.ids[c]),
      );
    },
    500,
  ));

it('Add1 raises unequal balances alike, from whole amounts if asked', () =>
  forAll(fc.tuple(smallElections(), fc.constantFrom('exact', 'whole')), ([input, add1Start]) => {
    const election = createElection({ ...input, budget: 20 });
    const plain = plainElection(election);
    const balances = plain.voters.map((i) => Fraction.of((i * 5) % 6, 3));
    const first = add1Start === 'whole' ? balances.map((b) => Fraction.of(b.floor())) : balances;
    const run = textbookAdd1(plain, Fraction.of(1, 4), 'exhaustive', {
      winners: [],
      balances: first,
      rounds: [],
    });
    expectSameRun(
      equalShares(election, {
        completion: 'add1',
        increment: 0.25,
        add1Start,
        start: { balances },
      }),
      run,
      plain,
    );
  }));

it('the possible winners of a range hold the winners of each of its shares', async () => {
  let narrowed = 0;
  const towns = fc.record({
    voters: fc.constantFrom(20, 200),
    projects: fc.constantFrom(10, 30),
    ballotLength: fc.constantFrom(2, 5, 8),
    seed: fc.nat(),
  });
  await forAll(
    fc.tuple(towns, utilities, fc.constantFrom(0, 3, 10, 40), fc.nat(100), fc.subarray([2, 3, 4])),
    ([town, utility, width, from, steps]) => {
      const election = createElection(syntheticCity(town));
      const caps = steps.map((step) => ({
        projects: election.projects.filter((_, k) => k % step === 0).map(({ id }) => id),
        amount: election.budget.div(2 * step).round(),
      }));
      const contest = prepareContest(election, { utility, caps });
      const context = contextOf(contest);
      const at = (step) =>
        raised(contest, endow(contest, contest.budget / 2n), Fraction.ONE, BigInt(step));
      const bound = possibleWinners(context, at(from), at(from + width));
      if (bound === undefined) return;
      const { possible, mostSpent } = bound;
      narrowed++;
      for (let step = from; step <= from + width; step++) {
        const { winners, left } = new Count(context, at(step)).run().selection;
        expect(winners.filter((project) => !possible.has(project))).toEqual([]);
        expect(contest.budget - left).toBeLessThanOrEqual(mostSpent);
      }
    },
    600,
  );
  expect(narrowed).toBeGreaterThan(300);
});

it('a billion steps end at the first share that funds everything', () => {
  const election = electionOf(1e9, { c1: 999999000, c2: 10, c3: 10 }, [
    [1, ['c1']],
    [9, ['c2']],
  ]);
  expect(equalShares(election)).toMatchObject({
    winners: ['c2', 'c1'],
    add1: { steps: '899999000', stoppedBy: 'all-funded' },
  });
});

it('steps too fine for doubles, across a tie that lasts, are still taken exactly', () => {
  const election = electionOf('8e30', { a: '3e30', b: '3e30' }, [
    [1, ['a', 'b']],
    [7, []],
  ]);
  const { winners, share } = equalShares(election);
  expect([winners, share]).toEqual([['a', 'b'], toFraction('6e30')]);
});

/** Few voters, and costs of a few millions that are often equal. */
const villages = fc
  .tuple(
    fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 3, maxLength: 7 }),
    fc.integer({ min: 2, max: 14 }),
    fc.array(fc.nat(127), { minLength: 3, maxLength: 7 }),
  )
  .map(([costs, budget, ballots]) =>
    createElection({
      budget: budget * 1e6,
      projects: costs.map((cost, k) => ({ id: `p${k}`, cost: cost * 1e6 })),
      voters: ballots.map((bits) => ({
        ballot: costs.flatMap((_, k) => (bits & (1 << k) ? [`p${k}`] : [])),
      })),
    }),
  );

it('the bound by voters’ shares holds where they spend nearly all, and only just keep to the budget', async () => {
  let byShares = 0;
  await forAll(
    fc.tuple(
      fc.noBias(villages),
      utilities,
      fc.bigInt(-2n, 1n),
      fc.constantFrom(0, 4, 9, 14),
      fc.nat(2),
    ),
    ([election, utility, off, digits, width]) => {
      const contest = prepareContest(election, { utility });
      const context = contextOf(contest);
      const increment = Fraction.of(1n, 10n ** BigInt(digits));
      const at = (step) =>
        raised(contest, endow(contest, contest.budget + off), increment, BigInt(step));
      const bound = possibleWinners(context, at(0), at(width));
      if (!bound?.possible) return;
      byShares += costOf(contest, bound.possible) > bound.mostSpent;
      for (let step = 0; step <= width; step++)
        expect(
          contest.budget - new Count(context, at(step)).run().selection.left,
        ).toBeLessThanOrEqual(bound.mostSpent);
    },
    2000,
  );
  expect(byShares).toBeGreaterThan(20);
});

it('no village with costs in millions is refused', () =>
  forAll(
    fc.noBias(villages),
    (election) => expect(equalShares(election).cost.lte(election.budget)).toBe(true),
    5000,
  ));

it('a range that is proved alike has the same rounds at each step', async () => {
  let proved = 0;
  await forAll(
    fc.tuple(fc.noBias(villages), utilities, fc.nat(20), fc.integer({ min: 2, max: 12 })),
    ([election, utility, from, width]) => {
      const contest = prepareContest(election, { utility });
      const context = contextOf(contest);
      const at = (step) =>
        raised(contest, endow(contest, contest.budget / 2n), Fraction.of(50_000), BigInt(step));
      const low = new Count(context, at(from)).run();
      if (low.selection.left < 0n || !staysAlike(context, low, at(from + width))) return;
      proved++;
      for (let step = from + 1; step <= from + width; step++)
        expect(new Count(context, at(step)).run().selection.winners).toEqual(low.selection.winners);
    },
    3000,
  );
  expect(proved).toBeGreaterThan(500);
});

it('a long count reports progress and can be stopped from there', () => {
  const controller = new AbortController();
  const onProgress = ({ message }) => controller.abort(new Error(message));
  const election = createElection(syntheticCity({ voters: 100, projects: 10 }));
  expect(() => equalShares(election, { onProgress, signal: controller.signal })).toThrow(
    'Equal Shares',
  );
});
