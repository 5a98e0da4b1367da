import { createElection } from '@pb/model';
import { electionOf, forAll, plainElection, restricted, textbookGcr } from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allTies, count } from '../src/index.js';
import { electionsFor, settingsOf, TWINS } from './twins.js';

const ordersOf = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) =>
        ordersOf(items.filter((own) => own !== first)).map((rest) => [first, ...rest]),
      );

/** Costs of 1 and 2, so that ties are common. */
const tied = (settings) =>
  electionsFor(settings, { maxProjects: 4, maxVoters: 5, unitCosts: true }).map((input) => ({
    ...input,
    budget: Math.min(input.voters.length, input.projects.length - 1),
    voters: input.voters.map(({ ballot }) => ({
      ballot: Array.isArray(ballot) ? ballot.slice(0, 2) : ballot,
    })),
    projects: input.projects.map((own, k) => ({ ...own, cost: k === 3 ? 2 : 1 })),
  }));

it.each([
  ...TWINS,
  [{ rule: 'gcr' }, (plain) => [...new Set(textbookGcr(plain).flatMap(({ T }) => T))], 'cost'],
])(
  'all ties of %j are the outcomes of its twin under every order',
  async (settings, twin, utility) => {
    let decisive = 0;
    await forAll(
      fc.noBias(restricted(tied(settings))),
      async ({ input, restrictions }) => {
        const election = createElection(input);
        const plain = plainElection(election, utility, restrictions.exclusive, restrictions);
        const expected = ordersOf(plain.candidates).map((candidates) =>
          twin({ ...plain, candidates })
            .toSorted()
            .map((c) => plain.ids[c])
            .join(),
        );
        const result = await count(election, { ...settings, ...settingsOf(restrictions) });
        const { outcomes, moreOutcomes } = await allTies(election, result);
        expect([outcomes.map(String).sort(), moreOutcomes]).toEqual([
          [...new Set(expected)].sort(),
          false,
        ]);
        expect(outcomes[0]).toEqual(result.winners.toSorted());
        decisive += outcomes.length > 1;
      },
      400,
    );
    expect(decisive).toBeGreaterThan(2);
  },
);

it.each(['greedy', 'mes', 'pav', 'max-welfare', 'gcr'])(
  'under %s, all ties also give each project that may get what is left',
  async (rule) => {
    let decisive = 0;
    await forAll(
      fc.noBias(tied({ rule })),
      async (input) => {
        const election = createElection({ ...input, budget: input.budget + 0.5 });
        const settings = { rule, reserve: '40%', partial: true };
        const expected = new Set();
        for (const order of ordersOf(input.projects.map(({ id }) => id))) {
          const { projects, reserve, partial } = await count(election, {
            ...settings,
            tieBreak: { order },
          });
          const funded = projects.filter(({ granted }) => granted.gt(0)).map(({ id }) => id);
          expected.add(`${funded} ${(reserve ?? partial)?.project}`);
        }
        const { outcomes, leftovers } = await allTies(election, await count(election, settings));
        expect(outcomes.map((ids, k) => `${ids} ${leftovers[k]?.project}`).sort()).toEqual(
          [...expected].sort(),
        );
        decisive += new Set(leftovers.map((own) => own?.project)).size > 1;
      },
      80,
    );
    expect(decisive).toBeGreaterThan(2);
  },
);

it('a list that is cut short says so', async () => {
  const election = electionOf(2, { a: 1, b: 1, c: 1, d: 1 }, [[1, ['a', 'b', 'c', 'd']]]);
  const result = await count(election, {});
  const sizes = async (request) => {
    const { outcomes, moreOutcomes } = await allTies(election, result, request);
    return [outcomes.length, moreOutcomes];
  };
  expect(await sizes({ limit: 5 })).toEqual([5, true]);
  expect(await sizes({ limit: 6 })).toEqual([6, false]);
  expect(await sizes({ timeLimit: 0 })).toEqual([6, 'unknown']);
});

it('many equal projects take no time', async () => {
  const ids = Array.from({ length: 30 }, (_, k) => `c${k}`);
  const election = electionOf(29, Object.fromEntries(ids.map((id) => [id, 1])), [[1, ids]]);
  const { outcomes, moreOutcomes } = await allTies(election, await count(election, {}));
  expect([outcomes.length, moreOutcomes]).toEqual([30, false]);
});
