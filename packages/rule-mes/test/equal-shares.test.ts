import { createElection, Fraction, OptionError, toFraction } from '@pb/model';
import {
  electionOf,
  forAll,
  plainElection,
  ruleChecks,
  smallElections,
  syntheticCity,
  textbookEqualShares,
} from '@pb/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { equalShares } from '../src/index.js';
import { contests, expectSameRun, utilities } from './agreement.js';

const plainRule = (election, options = {}) =>
  equalShares(election, { ...options, completion: 'none' });

it.each(ruleChecks(plainRule))('$name', ({ run }) => run());

describe('the engine equals Algorithm 1 on fractions', () => {
  it('on small elections, and on those built around ties and near-ties', () =>
    forAll(
      contests,
      ({ input, utility, restrictions }) => {
        const election = createElection(input);
        const plain = plainElection(election, utility, restrictions.exclusive, restrictions);
        expectSameRun(
          plainRule(election, { utility, ...restrictions }),
          textbookEqualShares(plain),
          plain,
        );
      },
      1500,
    ));

  it('on towns with many rounds', () =>
    forAll(
      fc.tuple(fc.nat(), utilities),
      ([seed, utility]) => {
        const election = createElection(syntheticCity({ voters: 40, projects: 20, seed }));
        const plain = plainElection(election, utility);
        expectSameRun(plainRule(election, { utility }), textbookEqualShares(plain), plain);
      },
      10,
    ));

  it('where utilities and costs are too far apart for doubles', () =>
    forAll(
      fc.tuple(
        smallElections({ ballotTypes: ['scoring'] }),
        fc.constantFrom('1e-400', '1e-30', '1/3', '1e17', '1e400'),
        fc.boolean(),
        utilities,
      ),
      ([input, factor, onCosts, utility]) => {
        const scaled = (value, k) => (k % 2 ? value : toFraction(value).times(toFraction(factor)));
        const election = createElection({
          ...input,
          projects: input.projects.map((p, k) =>
            onCosts && factor !== '1/3' ? { ...p, cost: scaled(p.cost, k + 1) } : p,
          ),
          voters: input.voters.map(({ ballot }, i) => ({
            ballot: Object.fromEntries(
              Object.entries(ballot).map(([id, p], k) => [id, scaled(p, i + k)]),
            ),
          })),
        });
        const plain = plainElection(election, utility);
        expectSameRun(plainRule(election, { utility }), textbookEqualShares(plain), plain);
      },
    ));

  it('from given winners and unequal balances', () =>
    forAll(
      fc.tuple(smallElections(), fc.array(fc.nat(5), { minLength: 10, maxLength: 10 })),
      ([input, parts]) => {
        const election = createElection({
          ...input,
          budget: toFraction(input.projects[0].cost).plus(Fraction.of(40)),
        });
        const plain = plainElection(election);
        const balances = plain.voters.map((i) => Fraction.of(parts[i] * 2, 3));
        const outcome = plainRule(election, { start: { winners: ['c1'], balances } });
        expectSameRun(
          outcome,
          textbookEqualShares(plain, { winners: [0], balances, rounds: [] }),
          plain,
        );
      },
    ));
});

it('a common scale of utilities changes nothing but ρ', () =>
  forAll(
    fc.tuple(smallElections(), fc.constantFrom('1/7', '3e250', '1e-400')),
    ([input, scale]) => {
      const election = createElection(input);
      const factor = toFraction(scale);
      const scaled = plainRule(election, { utility: ({ points }) => points.times(factor) });
      expect(scaled.rounds.map((round) => ({ ...round, rho: round.rho.times(factor) }))).toEqual(
        plainRule(election, { utility: 'points' }).rounds,
      );
    },
  ));

describe('the example of section 3', () => {
  const election = electionOf(100, { c1: 36, c2: 36, c3: 25, c4: 24, c5: 24 }, [
    [3, ['c1', 'c2', 'c3']],
    [2, ['c1', 'c2', 'c3', 'c4']],
    [1, ['c2', 'c4', 'c5']],
    [1, ['c4', 'c5']],
    [2, ['c5']],
    [1, []],
  ]);

  it('funds c3 at ρ = 5 and c5 at ρ = 6', () => {
    const outcome = JSON.parse(JSON.stringify(plainRule(election, { utility: 'points' })));
    expect(outcome).toMatchObject({
      cost: '49',
      share: '10/1',
      rounds: [
        { project: 'c3', rho: '5/1' },
        { project: 'c5', rho: '6/1' },
      ],
    });
  });

  it('a utility function can value projects that are not on the ballot', () => {
    const outcome = plainRule(election, {
      utility: ({ project }) => (project.id === 'c1' ? 1 : 0),
    });
    expect(outcome.payments('10')).toEqual([{ project: 'c1', amount: Fraction.of(18, 5) }]);
  });

  it('given winners without balances leave equal shares of the rest', () => {
    expect(plainRule(election, { start: { winners: ['c1'] } }).share).toEqual(Fraction.of(64, 10));
  });

  it.each([
    [{ completion: 'most' }, 'completion must be one of'],
    [{ increment: 0 }, 'above 0'],
    [{ increment: 'one' }, 'must be a number'],
    [{ utility: 'joy' }, 'utility must be one of'],
    [{ exclusive: [['c1', 'c9']] }, 'no project "c9"'],
    [{ start: { balances: Array(10).fill(11) } }, 'more than the budget'],
    [{ start: { balances: { 1: 5 } } }, 'voter "2" has no balance'],
  ])('refuses %j', (options, message) => {
    expect(() => equalShares(election, options)).toThrow(OptionError);
    expect(() => equalShares(election, options)).toThrow(message);
  });
});
