import { readFileSync } from 'node:fs';
import { createElection } from '@pb/model';
import { officialWinners, parsePabulib } from '@pb/pabulib-io';
import { equalShares } from '@pb/rule-mes';
import {
  byDefinition,
  electionOf,
  forAll,
  plainElection,
  smallElections,
  syntheticCity,
  tiedElections,
} from '@pb/testing';
import { casePath, corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blocsOf } from '../src/checks/priceability/blocs.js';
import { guessByEntropy } from '../src/checks/priceability/entropy.js';
import { decideExactly } from '../src/checks/priceability/exact.js';
import { roundedPrices, roundedWeights } from '../src/checks/priceability/rounding.js';
import { decideByUses } from '../src/checks/priceability/stable.js';
import { checkPriceability, checkPriceSystem, checkStablePriceability } from '../src/index.js';
import { subjectOf } from '../src/subject.js';

function finished(search) {
  for (;;) {
    const { done, value } = search.next();
    if (done) return value;
  }
}

it('a margin of one in ten million is a violation', async () => {
  const election = parsePabulib(readFileSync(casePath('priceability-near-tie')));
  expect((await checkPriceability(election, ['c1'])).verdict).toBe('violated');
});

it('a payment that a voter would rather move to a loser breaks stability alone', async () => {
  const election = electionOf(10, { dear: 10, cheap: 4 }, [[2, ['dear', 'cheap']]]);
  expect((await checkPriceability(election, ['dear'])).verdict).toBe('holds');
  expect((await checkStablePriceability(election, ['dear'])).verdict).toBe('violated');
});

it.each([
  ['priceability', decideExactly],
  ['stablePriceability', decideByUses],
])('%s in fractions equals the definition without any proposal', (axiom, decide) => {
  const small = { maxProjects: 5, maxVoters: 6 };
  return forAll(
    fc.tuple(
      fc.oneof(smallElections(small), tiedElections(small)),
      fc.constantFrom('cost', 'points'),
      fc.nat(31),
    ),
    ([input, utility, bits]) => {
      const election = createElection(input);
      const plain = plainElection(election, utility);
      const W = plain.projects.filter((c) => bits & (1 << c));
      const winners = W.map((c) => plain.ids[c]);
      const subject = subjectOf(election, winners, { utility });
      const { verdict, priceSystem } = finished(decide(subject, blocsOf(subject)));
      expect(verdict).toBe(byDefinition[axiom](plain, W) ? 'holds' : 'violated');
      if (priceSystem)
        expect(checkPriceSystem(election, winners, priceSystem, { utility }).supports).toBe(true);
    },
    600,
  );
});

it('the proposal for large elections gives the verdict of the program', async () => {
  const seen = { holds: 0, violated: 0 };
  await forAll(
    fc.tuple(fc.nat(), fc.constantFrom('add1', 'add1u'), fc.nat(3)),
    async ([seed, completion, dropped]) => {
      const election = createElection(syntheticCity({ voters: 150, projects: 15, seed }));
      const winners = equalShares(election, { completion }).winners.slice(dropped);
      const subject = subjectOf(election, winners, {});
      const blocs = blocsOf(subject);
      const { weights, proposal } = finished(guessByEntropy(subject, blocs));
      const { verdict } = weights
        ? roundedWeights(subject, weights)
        : roundedPrices(subject, blocs, proposal);
      expect(verdict).toBe((await checkPriceability(election, winners)).verdict);
      seen[verdict]++;
    },
    60,
  );
  expect(Math.min(seen.holds, seen.violated)).toBeGreaterThan(5);
});

it.each(corpus().filter(({ officialEjr }) => officialEjr))(
  'the official result of $file gets a verdict',
  async ({ path }) => {
    const election = parsePabulib(readFileSync(path));
    const { verdict } = await checkPriceability(election, officialWinners(election), {
      timeLimit: Infinity,
    });
    expect(verdict).toMatch(/holds|violated/);
  },
);
