// Whatever is said of other ballots is checked by counting them, under the same regulation.
import { createElection, PbError } from '@pb/model';
import { forAll, randomNumbers } from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { count, countVote, decideTies, findMargins, findToLose } from '../src/index.js';

const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })));

/** A small election with many ties, and a regulation that sets ballots beyond its limits aside. */
function randomCount(seed) {
  const random = randomNumbers(seed);
  const below = (limit) => Math.floor(random() * limit);
  const pick = (list) => list[below(list.length)];
  const projects = [...'abcde']
    .slice(0, 3 + below(3))
    .map((id) => ({ id, cost: 10 * (1 + below(4)) }));
  const ballotType = pick(['approval', 'approval', 'ordinal', 'cumulative']);
  const voters = Array.from({ length: 5 + below(8) }, (_, k) => {
    const ids = projects
      .map(({ id }) => [random(), id])
      .sort()
      .slice(0, 1 + below(3))
      .map(([, id]) => id);
    const ballot =
      ballotType === 'cumulative' ? Object.fromEntries(ids.map((id) => [id, 1 + below(3)])) : ids;
    return { id: `v${k}`, ballot };
  });
  const limits = pick([
    ['max_length=2'],
    ['min_length=2'],
    ['min_length=2', 'max_length=2'],
    ...(ballotType === 'cumulative'
      ? [
          ['min_sum_points=4', 'max_points=3'],
          ['min_length=2', 'max_sum_points=4'],
        ]
      : []),
  ]);
  const settings = {
    ...pick([
      { rule: 'greedy' },
      { rule: 'greedy', reserve: '1/2' },
      { completion: 'none' },
      { completion: 'add1u' },
    ]),
    ...pick([{}, {}, { minSupporters: '2' }, { caps: ['a,b=30'] }, { exclusive: [['a', 'b']] }]),
    ...(ballotType === 'ordinal' && pick([{}, { scoring: 'borda' }, { scoring: '5,2,1' }])),
    limits,
    beyondLimits: 'set-aside',
  };
  return { input: { budget: 60, projects, ballotType, voters }, settings };
}

/** Runs a check on random counts that have a valid ballot. */
const forCounts = (check, runs) =>
  forAll(
    seeds,
    async (seed) => {
      const { input, settings } = randomCount(seed);
      const election = createElection(input);
      const result = await count(election, settings).catch((error) => {
        expect([error instanceof PbError, error.message]).toEqual([
          true,
          expect.stringContaining('set aside'),
        ]);
      });
      if (result) await check({ input, settings, election, result });
    },
    runs,
  );

it('every margin holds in a recount, and its further ballots are valid', async () => {
  let filled = 0;
  await forCounts(async ({ input, settings, election, result }) => {
    for (const {
      project,
      toWin,
      stillWinsAt,
      newVoterPoints,
      filledWith = [],
    } of await findMargins(election, result)) {
      const wins = async (changes, valid = result.ballots.valid) => {
        const other = await count(createElection({ ...input, ...changes }), settings);
        expect(other.ballots.valid).toBe(valid);
        return other.winners.includes(project);
      };
      const at = (cost) =>
        wins({
          projects: input.projects.map((own) => (own.id === project ? { ...own, cost } : own)),
        });
      const cost = toWin ? toWin.cost : stillWinsAt;
      if (cost !== null)
        expect([await at(cost), await at(Number(cost) + 1)]).toEqual([true, false]);
      if (!toWin?.newVoters) continue;
      const named = [{ project, points: newVoterPoints }, ...filledWith];
      const ballot = newVoterPoints
        ? Object.fromEntries(named.map((own) => [own.project, own.points]))
        : named.map((own) => own.project);
      const added = (more) =>
        wins(
          {
            voters: [
              ...input.voters,
              ...Array.from({ length: more }, (_, k) => ({ id: `n${k}`, ballot })),
            ],
          },
          result.ballots.valid + more,
        );
      expect([await added(toWin.newVoters), await added(toWin.newVoters - 1)]).toEqual([
        true,
        false,
      ]);
      filled += filledWith.length;
    }
  }, 150);
  expect(filled).toBeGreaterThan(0);
});

it('a winner loses once the ballots of `toLose` are void, and not by one alone if two are the fewest', () =>
  forCounts(async ({ input, settings, election, result }) => {
    const without = async (voided) =>
      (await countVote({ pots: [{ election }] }, settings, { voided })).pots[0];
    for (const id of result.winners) {
      const toLose = await findToLose(election, result, id);
      if (toLose === null) continue;
      const supporters = input.voters.filter(({ ballot }) =>
        Array.isArray(ballot) ? ballot.includes(id) : id in ballot,
      );
      expect(supporters.map((own) => own.id)).toEqual(expect.arrayContaining(toLose.voters));
      const after = await without(toLose.voters);
      expect([after.winners.includes(id), after.voided.ballots]).toEqual([false, toLose.ballots]);
      expect(toLose.isFewest ? toLose.ballots : 1).toBeLessThan(3);
      for (const own of toLose.isFewest && toLose.ballots > 1 ? supporters : [])
        expect((await without([own.id])).winners).toContain(id);
    }
  }, 150));

it('a tie decides only if some tie-break gives other money, and a count’s only tie does so then', async () => {
  const orders = (ids) =>
    ids.length < 2
      ? [ids]
      : ids.flatMap((id) => orders(ids.filter((own) => own !== id)).map((rest) => [id, ...rest]));
  const verdicts = new Set();
  await forCounts(async ({ input, settings, election, result }) => {
    const ties = await decideTies(election, result);
    if (ties.length === 0 || input.projects.length > 4) return;
    const fates = ({ projects }) => projects.map(({ status }) => status).join();
    const others = await Promise.all(
      orders(input.projects.map(({ id }) => id)).map((order) =>
        count(election, { ...settings, tieBreak: { order } }),
      ),
    );
    const differing = others.filter((other) => fates(other) !== fates(result));
    for (const { decides } of ties) verdicts.add(decides);
    if (ties.some(({ decides }) => decides === true)) expect(differing).not.toEqual([]);
    else if (ties.length === 1 && !result.add1)
      expect(differing.filter((own) => own.ties.length === 1)).toEqual([]);
  }, 200);
  expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
});
