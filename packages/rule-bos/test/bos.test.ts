import { readFileSync } from 'node:fs';
import { createElection, Fraction } from '@pb/model';
import { compareRatios, prepareContest } from '@pb/model/kit';
import { parsePabulib } from '@pb/pabulib-io';
import {
  electionOf,
  forAll,
  plainElection,
  ruleChecks,
  smallElections,
  syntheticCity,
  textbookBos,
  tiedElections,
} from '@pb/testing';
import { corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countWithin } from '../src/count.js';
import { FloatRatings } from '../src/float-ratings.js';
import { IntervalBalances } from '../src/interval-balances.js';
import { boundedOverspending } from '../src/index.js';

const towns = fc
  .nat()
  .map((seed) => syntheticCity({ voters: 20, projects: 9, ballotLength: 3, seed }));
const contests = fc.tuple(
  fc.oneof(smallElections(), tiedElections(), towns),
  fc.constantFrom('cost', 'points', 'approval'),
);

function expectTextbookRounds(rounds, election, utility) {
  const plain = plainElection(election, utility);
  const expected = textbookBos(plain).rounds;
  expect(rounds.map(({ project, tiedWith }) => [project, ...tiedWith])).toEqual(
    expected.map(({ tied }) => tied.map((c) => plain.ids[c])),
  );
  rounds.forEach(({ rho, rhoWithin: [low, high] = [rho, rho] }, k) => {
    expect([low.compare(expected[k].value) <= 0, high.compare(expected[k].value) >= 0]).toEqual([
      true,
      true,
    ]);
  });
}

it.each(ruleChecks(boundedOverspending))('$name', ({ run }) => run());

it('it equals the textbook rule', () =>
  forAll(
    contests,
    async ([input, utility]) => {
      const election = createElection(input);
      expectTextbookRounds(
        (await boundedOverspending(election, { utility })).rounds,
        election,
        utility,
      );
    },
    400,
  ));

it('ratings in doubles never put a project before one that is exactly as good or better', () =>
  forAll(
    contests,
    ([input, utility]) => {
      const contest = prepareContest(createElection(input), { utility });
      const [balances, rough] = [
        new IntervalBalances(contest, Infinity),
        new FloatRatings(contest),
      ];
      for (const bought of contest.candidates) {
        const rated = contest.candidates.filter((c) => balances.rate(c));
        for (const a of rated)
          for (const b of rated.filter((c) => rough.ceilingOf(a) < rough.floorOf(c)))
            expect(compareRatios(balances.rate(a).low, balances.rate(b).low)).toBeLessThan(0);
        expect(rated.filter((c) => rough.floorOf(c) === undefined)).toEqual([]);
        if (!rated.includes(bought)) continue;
        balances.buy(bought);
        rough.update(bought, balances.lower, balances.upper);
      }
    },
    400,
  ));

it('with very short balances a count is right, or says that it is in doubt', async () => {
  const seen = { bounded: 0, doubted: 0 };
  await forAll(
    fc.tuple(contests, fc.constantFrom(1, 1, 1, 8, 16, 32)),
    ([[input, utility], bits]) => {
      const election = createElection(input);
      const search = countWithin(prepareContest(election, { utility }), bits);
      let step = search.next();
      while (!step.done) step = search.next();
      if (step.value === undefined) return void seen.doubted++;
      seen.bounded += step.value.rounds.some(({ rhoWithin }) => rhoWithin);
      expectTextbookRounds(step.value.rounds, election, utility);
    },
    2000,
  );
  expect(Math.min(seen.bounded, seen.doubted)).toBeGreaterThan(20);
});

it('a project that nearly everyone wants is bought with a little overspending', async () => {
  const election = electionOf(100, { big: 100, small: 10 }, [
    [9, ['big']],
    [1, ['small']],
  ]);
  expect((await boundedOverspending(election)).rounds).toMatchObject([
    { project: 'big', alpha: Fraction.of(9, 10), rho: Fraction.of(1, 9) },
  ]);
});

it.each(corpus())('$file is counted', async ({ path }) => {
  const election = parsePabulib(readFileSync(path));
  const { cost, winners } = await boundedOverspending(election, { timeLimit: Infinity });
  expect([winners.length > 0, cost.lte(election.budget)]).toEqual([true, true]);
});
