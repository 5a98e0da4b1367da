import { readFileSync } from 'node:fs';
import { ballotOf, createElection, Fraction } from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import {
  byDefinition,
  electionOf,
  forAll,
  plainElection,
  ruleChecks,
  smallElections,
  textbookAdd1,
  textbookLexicographicEqualShares,
  tiedElections,
} from '@pb/testing';
import { casePath, corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lexicographicEqualShares, lexicographicGcr, withPositionalScores } from '../src/index.js';

const ranked = { ballotTypes: ['ordinal'] };
const plainRule = (election, options = {}) =>
  lexicographicEqualShares(election, { ...options, completion: 'none' });

describe.each([plainRule, lexicographicGcr])('%o', (rule) => {
  it.each(ruleChecks(rule, ranked))('$name', ({ run }) => run());
});

it.each(['none', 'add1'])(
  'lexicographic Equal Shares with completion %s equals section 5.2',
  (completion) =>
    forAll(
      fc.oneof(smallElections(ranked), tiedElections(ranked)),
      (input) => {
        const election = createElection(input);
        const plain = plainElection(election, 'points');
        const textbook = textbookLexicographicEqualShares;
        const { rounds } =
          completion === 'none'
            ? textbook(plain)
            : textbookAdd1(plain, Fraction.of(1, 4), 'exhaustive', undefined, textbook);
        const outcome = lexicographicEqualShares(election, { completion, increment: 0.25 });
        expect(
          outcome.rounds.map(({ project, tiedWith, rho }) => [[project, ...tiedWith], rho.payment]),
        ).toEqual(rounds.map(({ tied, value }) => [tied.map((c) => plain.ids[c]), value]));
        for (const i of plain.voters) {
          expect(outcome.payments(String(i + 1)).map(({ amount }) => amount)).toEqual(
            rounds.map(({ payments }) => payments[i]).filter(({ sign }) => sign > 0),
          );
        }
      },
      400,
    ),
);

it('Add1 passes over ranges to the share of a recount at every step', () =>
  forAll(
    smallElections({ ...ranked, maxProjects: 5, maxVoters: 5 }),
    (input) => {
      const election = createElection(input);
      const plain = plainElection(election, 'points');
      const run = textbookAdd1(
        plain,
        Fraction.of(1, 300),
        'exhaustive',
        undefined,
        textbookLexicographicEqualShares,
      );
      const { winners, share } = lexicographicEqualShares(election, {
        completion: 'add1',
        increment: '1/300',
      });
      expect([winners, share]).toEqual([
        run.winners.map((c) => plain.ids[c]),
        plain.budget.dividedBy(Fraction.of(plain.voters.length)).plus(Fraction.of(run.steps, 300)),
      ]);
    },
    80,
  ));

it('Add1 ends on costs in millions', () =>
  forAll(smallElections(ranked), (input) => {
    const projects = input.projects.map(({ id, cost }) => ({ id, cost: Math.round(cost * 1e6) }));
    const election = createElection({ ...input, projects, budget: input.budget * 1e6 });
    expect(lexicographicEqualShares(election).cost.lte(election.budget)).toBe(true);
  }));

it('it satisfies PSC (Proposition 4), on whole and on truncated rankings', () =>
  forAll(
    fc.oneof(
      ...[true, false].map((completeBallots) =>
        smallElections({ ...ranked, unitCosts: true, completeBallots }),
      ),
    ),
    (input) => {
      const election = createElection(input);
      const plain = plainElection(election);
      expect(
        byDefinition.psc(
          plain,
          plainRule(election).winners.map((id) => plain.ids.indexOf(id)),
        ),
      ).toBe(true);
    },
    500,
  ));

it('nobody pays for a project that they left unranked', () => {
  const election = electionOf(
    30,
    { a: 15, b: 20 },
    [
      [1, ['a']],
      [1, ['b', 'a']],
      [1, []],
    ],
    'ordinal',
  );
  const outcome = plainRule(election);
  expect(outcome.rounds).toMatchObject([
    { project: 'a', rho: { position: 2, payment: Fraction.of(5) } },
  ]);
  expect(
    ['1', '2', '3'].map((voter) => outcome.payments(voter).map(({ amount }) => String(amount))),
  ).toEqual([['10'], ['5'], []]);
});

it('Example 9: GCR funds c1, c6, c7 and c8, which violates PSC', async () => {
  const election = parsePabulib(readFileSync(casePath('paper-example-9')));
  const { winners, steps } = await lexicographicGcr(election);
  expect(winners).toEqual(['c1', 'c6', 'c7', 'c8']);
  expect(steps[0]).toMatchObject({
    beta: Fraction.of(12 ** 3 + 1, 12 ** 4),
    voters: ['1', '2', '3', '4', '5', '6'],
  });
  expect(byDefinition.psc(plainElection(election), [0, 5, 6, 7])).toBe(false);
});

describe('positional scores', () => {
  const election = electionOf(1, { a: 1, b: 1, c: 1, d: 1 }, [[1, ['c', 'a', 'b']]], 'ordinal');

  it.each([
    ['borda', 'c 4,a 3,b 2'],
    ['harmonic', 'c 1,a 1/2,b 1/3'],
    [[5, '2.5'], 'c 5,a 5/2'],
  ])('%j gives %s', (scoring, points) => {
    expect(
      ballotOf(withPositionalScores(election, scoring), 0)
        .map((e) => `${e.project} ${e.points}`)
        .join(),
    ).toBe(points);
  });

  it('need rankings, and scores that never rise', () => {
    expect(() => withPositionalScores(election, [1, 2])).toThrow('never rise');
    expect(() => withPositionalScores(electionOf(1, { a: 1 }, [[1, ['a']]]), 'borda')).toThrow(
      'needs ordinal ballots',
    );
  });
});

it.runIf(corpus().length > 0)('it counts Kraków 2024, and each winner is paid in full', () => {
  const election = parsePabulib(
    readFileSync(corpus().find(({ file }) => file === 'Poland_Krakow_2024.pb').path),
  );
  const outcome = plainRule(election);
  const payments = Array.from({ length: election.voters.count }, (_, i) =>
    outcome.payments(election.voters.id(i)),
  ).flat();
  expect(outcome.winners.length).toBeGreaterThan(10);
  expect(Fraction.sum(payments.map(({ amount }) => amount)).toDecimal()).toBe(String(outcome.cost));
});
