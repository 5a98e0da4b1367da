import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ballotOf, createElection, InputError, tally, withBudget } from '../src/index.js';
import { prepareContest, profileOf } from '../src/kit.js';

const projects = [
  { id: 'a', cost: 30 },
  { id: 'b', cost: '20.5' },
  { id: '__proto__', cost: 30n },
];
const build = (ballotType, ...ballots) =>
  createElection({
    budget: 50,
    projects,
    ballotType,
    voters: ballots.map((ballot) => ({ ballot })),
  });

it.each([
  ['approval', ['b', 'a', 'b'], 'b 1, a 1'],
  ['choose-1', ['__proto__'], '__proto__ 1'],
  ['cumulative', { a: 2, b: 3 }, 'a 2, b 3'],
  ['scoring', new Map([['b', '1/3']]), 'b 1/3'],
  ['ordinal', ['b', '__proto__', 'a'], 'b 3, __proto__ 2, a 1'],
])('a %s ballot gives its points', (type, ballot, points) => {
  expect(
    ballotOf(build(type, ballot), 0)
      .map((e) => `${e.project} ${e.points}`)
      .join(', '),
  ).toBe(points);
});

it('a blank ballot is a voter, and no points make no supporter', () => {
  const election = build(undefined, [], { a: 0, b: 2 }, { b: 0.5 });
  expect([election.ballotType, election.voters.count]).toEqual(['scoring', 3]);
  expect(tally(election).map(({ supporters, score }) => `${supporters} ${score}`)).toEqual([
    '0 0',
    '2 5/2',
    '0 0',
  ]);
  expect(String(withBudget(election, '7.5').budget)).toBe('7.5');
});

it.each([
  [{ budget: -1 }, 'the budget must not be negative'],
  [{ projects: [{ id: 'a' }] }, 'the cost of project "a" must be a number'],
  [{ projects: [...projects, projects[0]] }, 'project id "a" is used twice'],
  [{ projects: undefined }, 'projects must be a list'],
  [{ voters: [] }, 'at least one voter'],
  [{ voters: [{}] }, 'is missing'],
  [
    {
      voters: [
        { id: 'v', ballot: [] },
        { id: 'v', ballot: [] },
      ],
    },
    'voter id "v" is used twice',
  ],
  [{ voters: [{ ballot: ['z'] }] }, 'voter "1" names the unknown project "z"'],
  [{ voters: [{ ballot: { a: -1 } }] }, 'must not be negative'],
  [{ ballotType: 'ordinal', voters: [{ ballot: ['a', 'a'] }] }, 'twice'],
  [{ ballotType: 'choose-1', voters: [{ ballot: ['a', 'b'] }] }, 'choose-1'],
  [{ ballotType: 'cumulative' }, 'must be points by project id'],
  [{ ballotType: 'ranked' }, 'ballotType must be one of'],
])('%o is refused', (change, message) => {
  const create = () =>
    createElection({ budget: 50, projects, voters: [{ ballot: ['a'] }], ...change });
  expect(create).toThrow(InputError);
  expect(create).toThrow(message);
});

it('ballots are merged exactly when they give the same points', () => {
  const entries = fc.uniqueArray(
    fc.tuple(fc.constantFrom('a', 'b', '__proto__'), fc.constantFrom(1, 2)),
    { selector: ([id]) => id },
  );
  const property = fc.property(
    fc.array(entries, { minLength: 1, maxLength: 60, size: 'max' }),
    (ballots) => {
      const { groupOf } = profileOf(
        build('scoring', ...ballots.map((ballot) => new Map(ballot))),
        'points',
      );
      const keys = ballots.map((ballot) => [...ballot].sort().join());
      expect([...groupOf].map((group) => groupOf.indexOf(group))).toEqual(
        keys.map((key) => keys.indexOf(key)),
      );
    },
  );
  fc.assert(property, { seed: 1 });
});

describe('ties', () => {
  const election = build(
    'scoring',
    { a: 9 },
    new Map([['__proto__', 1]]),
    new Map([['__proto__', 1]]),
  );
  const orderUnder = (tieBreak) => {
    const { ranks } = prepareContest(election, { tieBreak });
    return [0, 1, 2].sort((a, b) => ranks[a] - ranks[b]).map((project) => projects[project].id);
  };

  it.each([
    [undefined, ['b', '__proto__', 'a']],
    ['file-order', ['a', 'b', '__proto__']],
    [
      ['higher-cost', 'more-supporters'],
      ['__proto__', 'a', 'b'],
    ],
    ['more-points', ['a', '__proto__', 'b']],
    [
      [{ order: ['__proto__'] }, 'lower-cost'],
      ['__proto__', 'b', 'a'],
    ],
  ])('%j ranks %j', (tieBreak, order) => expect(orderUnder(tieBreak)).toEqual(order));

  it.each(['2026', 'oak', 7])('the lot %s can be recomputed with any SHA-256', (lot) => {
    const hash = (id) => createHash('sha256').update(`${lot}:${id}`).digest('hex');
    expect(orderUnder({ lot })).toEqual(
      projects.map(({ id }) => id).sort((a, b) => (hash(a) < hash(b) ? -1 : 1)),
    );
  });
});
