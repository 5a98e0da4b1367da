import { createElection, Fraction, outcomeFromPlain, outcomeToPlain } from '@pb/model';
import { explainOutcome, explainVoter } from '@pb/analysis';
import { electionOf, forAll, plainElection } from '@pb/testing';
import { expect, it } from 'vitest';
import { RULES } from '@pb/choices';
import { count, explain, followBallot } from '../src/index.js';
import { electionsFor } from './twins.js';

const total = (payments) => Fraction.sum(payments.map(({ amount }) => amount));

const PAYING = [
  ...['none', 'add1u', 'phragmen', 'perturbation'].flatMap((completion) => [
    { rule: 'mes', utility: 'cost', completion },
    { rule: 'mes', utility: 'lexicographic', completion },
  ]),
  ...['none', 'add1u', 'add-opt'].map((completion) => ({ rule: 'ees', completion })),
  { rule: 'phragmen' },
  { rule: 'bos' },
];

it.each(PAYING)('explanations of %j follow the payments of each voter', (settings) =>
  forAll(
    electionsFor(settings),
    async (input) => {
      const election = createElection(input);
      const { ids, points } = plainElection(election);
      const result = await count(election, settings);
      const { rounds, projects } = await explain(election, result);
      const voters = points.map((_, i) => explainVoter(election, result, String(i + 1)));
      const paidFor = (id, payers) =>
        total(payers.flatMap(({ payments }) => payments).filter(({ project }) => project === id));
      const supportersOf = (id) => voters.filter((_, i) => points[i][ids.indexOf(id)].sign > 0);

      for (const { project, phase, purchase, paidInCompletion } of rounds) {
        const paid = purchase ?? paidInCompletion;
        expect(paid === undefined).toBe(phase === 'greedy');
        if (!paid) continue;
        const own = paid.paidInFull.total.plus(paid.paidAllTheyHad.total);
        expect([own, own.plus(paid.helpers?.total ?? Fraction.ZERO)]).toEqual([
          paidFor(project, supportersOf(project)),
          paidFor(project, voters),
        ]);
      }
      for (const { project: id, money } of projects.filter((own) => own.money)) {
        expect(total(money.takenBy).plus(money.left)).toEqual(money.started);
        for (const { project, amount } of money.takenBy)
          expect(amount).toEqual(paidFor(project, supportersOf(id)));
      }
      // A ballot alone tells the same as its voter's id.
      for (const [i, { ballot }] of input.voters.entries())
        expect((await followBallot(election, result, ballot)).payments ?? []).toEqual(
          voters[i].payments,
        );
    },
    100,
  ),
);

it('one project is explained as it is among all', () =>
  forAll(electionsFor({}), async (input) => {
    const election = createElection(input);
    const result = await count(election, {});
    for (const own of (await explain(election, result)).projects)
      expect((await explain(election, result, { projects: [own.project] })).projects).toEqual([
        own,
      ]);
  }));

it('a rule of any name is explained by the payments that it offers', () => {
  const election = electionOf(10, { a: 6, b: 6 }, [[2, ['a', 'b']]]);
  const outcome = {
    ...outcomeFromPlain({
      rule: 'own',
      winners: ['a'],
      cost: '6',
      ties: [],
      share: '5',
      rounds: [{ project: 'a', phase: 'own', tiedWith: [] }],
    }),
    payments: (voter) => [{ project: 'a', amount: Fraction.of(voter === '1' ? 5 : 1) }],
  };
  expect(explainOutcome(election, outcome).projects[1].money).toMatchObject({
    takenBy: [{ project: 'a', amount: Fraction.of(6) }],
    left: Fraction.of(4),
  });
});

it.each([...PAYING, ...RULES.map(({ id }) => ({ rule: id }))])(
  'an outcome of %j comes back whole from its plain form',
  (settings) =>
    forAll(
      electionsFor(settings),
      async (input) => {
        const election = createElection(input);
        const result = await count(election, settings);
        const utility = settings.utility === 'lexicographic' ? 'points' : result.settings.utility;
        const back = outcomeFromPlain(structuredClone(outcomeToPlain(result)), {
          election,
          utility,
        });
        const data = ({ winners, cost, rounds, ties, share, add1, score, welfare }) => ({
          winners,
          cost,
          rounds,
          ties,
          share,
          add1,
          score,
          welfare,
        });
        expect(data(back)).toEqual(data(result));
        if (result.rule !== 'gcr') expect(back.payments?.('1')).toEqual(result.payments?.('1'));
      },
      30,
    ),
);
