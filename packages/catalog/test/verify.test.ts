import { readFileSync } from 'node:fs';
import { createElection } from '@pb/model';
import { officialWinners, parsePabulib } from '@pb/pabulib-io';
import { forAll, smallElections } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { count, PRESETS, verify } from '../src/index.js';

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

it('an official result matches exactly if some tie-break gives it', async () => {
  let byTieBreak = 0;
  const elections = smallElections({ maxProjects: 4, maxVoters: 5, ballotTypes: ['approval'] });
  await forAll(fc.tuple(elections, fc.constantFrom(...PRESETS)), async ([input, preset]) => {
    const election = createElection({ ...input, meta: { rule: preset.id } });
    const ids = election.projects.map(({ id }) => id);
    const reachable = new Set();
    for (const order of permutations(ids)) {
      const { winners } = await count(election, { ...preset.settings, tieBreak: `order:${order}` });
      reachable.add([...winners].sort().join());
    }
    for (let mask = 0; mask < 2 ** ids.length; mask++) {
      const official = ids.filter((_, k) => mask & (1 << k));
      const result = await verify(withOfficial(election, official));
      expect(result.verdict).toBe(reachable.has(official.join()) ? 'matches' : 'differs');
      byTieBreak += result.byTieBreak;
    }
  });
  expect(byTieBreak).toBeGreaterThan(10);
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
      const [dropped, ...rest] = officialWinners(election);
      if (dropped === undefined) return;
      expect(await verify(withOfficial(election, rest))).toMatchObject({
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
