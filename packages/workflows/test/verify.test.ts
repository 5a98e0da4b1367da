import { readFileSync } from 'node:fs';
import { createElection } from '@pb/model';
import { officialWinners, parsePabulib } from '@pb/pabulib-io';
import { forAll, smallElections } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PRESETS } from '@pb/choices';
import { count, verify } from '../src/index.js';

const withOfficial = (election, winners) => ({
  ...election,
  projects: election.projects.map((p) => ({
    ...p,
    attributes: { selected: winners.includes(p.id) ? '1' : '0' },
  })),
});
const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) =>
        permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
      );

it('an official result matches exactly if some tie-break gives it, from either start of Add1', async () => {
  let byTieBreak = 0;
  const elections = smallElections({ maxProjects: 4, maxVoters: 5, ballotTypes: ['approval'] });
  await forAll(fc.tuple(elections, fc.constantFrom(...PRESETS)), async ([input, preset]) => {
    const election = createElection({ ...input, meta: { rule: preset.id } });
    const ids = election.projects.map(({ id }) => id);
    const reachable = new Set();
    for (const order of permutations(ids)) {
      for (const add1Start of ['exact', 'whole']) {
        const { winners } = await count(election, {
          ...preset.settings,
          add1Start,
          tieBreak: `order:${order}`,
        });
        reachable.add([...winners].sort().join());
      }
    }
    for (let mask = 0; mask < 2 ** ids.length; mask++) {
      const official = ids.filter((_, k) => mask & (1 << k));
      const result = await verify(withOfficial(election, official));
      expect(result.verdict).toBe(
        reachable.has(official.join()) ? 'matches' : mask === 0 ? 'unverifiable' : 'differs',
      );
      byTieBreak += result.byTieBreak ?? 0;
    }
  });
  expect(byTieBreak).toBeGreaterThan(10);
});

it('Add1 matches from the exact share or from the whole one, and says which', async () => {
  // A share of 3 buys a and b. One of 2.5 buys only a, and one of 3.5 all three, which overspends.
  const election = createElection({
    budget: 7.5,
    projects: [
      { id: 'a', cost: 2 },
      { id: 'b', cost: 3 },
      { id: 'c', cost: 3.5 },
    ],
    voters: [{ ballot: ['a'] }, { ballot: ['b'] }, { ballot: ['c'] }],
    meta: { rule: 'equalshares/add1' },
  });
  for (const [official, start] of [
    [['a'], 'exact'],
    [['a', 'b'], 'whole'],
  ])
    expect(await verify(withOfficial(election, official))).toMatchObject({
      verdict: 'matches',
      reason: expect.stringContaining(`from the ${start} share`),
      settings: { add1Start: start },
    });
});

it('without a result, or under an unknown rule, nothing can be verified', async () => {
  const election = createElection({
    budget: 1,
    projects: [{ id: 'a', cost: 1 }],
    voters: [{ ballot: ['a'] }],
    meta: { rule: 'jury' },
  });
  expect(await verify(election)).toMatchObject({
    verdict: 'unverifiable',
    reason: expect.stringContaining('no official result'),
  });
  expect(await verify(withOfficial(election, ['a']))).toMatchObject({
    verdict: 'unverifiable',
    reason: expect.stringContaining('"jury"'),
  });
});

describe.runIf(corpus().length > 0)('real elections', () => {
  it.each(corpus().filter((entry) => entry.officialMatches))(
    '$file matches, until a winner is changed',
    async ({ path }) => {
      const election = parsePabulib(readFileSync(path));
      expect((await verify(election)).verdict).toBe('matches');
      const [dropped, ...rest] = officialWinners(election) ?? [];
      if (dropped === undefined) return;
      // Without any winner there would be no result, so a sole one makes way for a loser.
      const loser = election.projects.find(({ id }) => id !== dropped)?.id;
      if (loser === undefined) return;
      expect(await verify(withOfficial(election, rest.length > 0 ? rest : [loser]))).toMatchObject({
        verdict: 'differs',
        onlyRecount: expect.arrayContaining([dropped]),
      });
    },
  );

  it('Wieliczka has 30 winners for 995,079', async () => {
    const { winners, cost } = await verify(
      parsePabulib(readFileSync(corpus().find(({ file }) => file.includes('Wieliczka')).path)),
    );
    expect([winners.length, String(cost)]).toEqual([30, '995079']);
  });
});
