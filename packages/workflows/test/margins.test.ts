import { readFileSync } from 'node:fs';
import { createElection, toFraction } from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import { electionOf, forAll, plainElection, restricted } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import { beforeEach, expect, it, vi } from 'vitest';
import { count, explain, findMargins, officialSettings, withMargins } from '../src/index.js';
import { electionsFor, settingsOf, TWINS } from './twins.js';

// The search for further voters ends at the limit, and a twin cannot count millions.
const LIMITS = vi.hoisted(() => ({ voters: 0 }));
vi.mock('@pb/pabulib-io', async (original) => ({ ...(await original()), LIMITS }));
beforeEach(() => void (LIMITS.voters = 60));

it.each(TWINS)('the twin of %j confirms every margin', (settings, twin, utility) =>
  forAll(
    restricted(electionsFor(settings, { maxProjects: 4, maxVoters: 5 })),
    async ({ input, restrictions }) => {
      const election = createElection(input);
      const result = await count(election, { ...settings, ...settingsOf(restrictions) });
      for (const margins of await findMargins(election, result)) {
        const { project: id, toWin, stillWinsAt, isExtreme, newVoterPoints } = margins;
        const wins = (changes) => {
          const changed = createElection({ ...input, ...changes });
          const plain = plainElection(changed, utility, restrictions.exclusive, restrictions);
          return twin(plain).includes(plain.ids.indexOf(id));
        };
        const winsAt = (cost) =>
          wins({ projects: input.projects.map((own) => (own.id === id ? { ...own, cost } : own)) });
        const ballot = newVoterPoints ? { [id]: newVoterPoints } : [id];
        const winsWith = (more) =>
          wins({ voters: [...input.voters, ...Array(more).fill({ ballot })] });
        const range = (from, to) => Array.from({ length: to - from }, (_, k) => from + k);

        expect(toWin === undefined).toBe(result.winners.includes(id));
        const cost = toWin ? toWin.cost : stillWinsAt;
        if (cost !== null) {
          const above = Number(cost) + 1;
          expect(winsAt(cost)).toBe(true);
          expect(
            range(above, isExtreme.cost ? input.budget + 2 : above + 1).filter(winsAt),
          ).toEqual([]);
        } else
          expect(
            winsAt(
              toWin
                ? 0
                : Math.ceil(
                    toFraction(input.projects.find((own) => own.id === id).cost).toNumber(),
                  ),
            ),
          ).toBe(false);
        if (toWin?.newVoters === null)
          expect(winsWith(LIMITS.voters - input.voters.length)).toBe(false);
        else if (toWin) {
          const { newVoters } = toWin;
          expect(winsWith(newVoters)).toBe(true);
          expect(
            range(isExtreme.newVoters ? 0 : newVoters - 1, newVoters).filter(winsWith),
          ).toEqual([]);
        }
      }
    },
    40,
  ),
);

const election = electionOf(100, { a: 60, b: 50, c: 30 }, [
  [6, ['a']],
  [3, ['b']],
  [1, ['c']],
]);

async function textOf(id, settings, request) {
  const result = await count(election, settings);
  const [margins] = await findMargins(election, result, { projects: [id], ...request });
  const { projects } = await explain(election, result, { projects: [id] });
  return withMargins(election, projects[0], margins).text;
}

it('a margin is called the most or the fewest only where that is proved', async () => {
  expect(await textOf('b', { rule: 'greedy' })).toContain(
    'The most that it could have cost and still won is 40. With 3 more voters voting for it alone, it would have won, and with fewer it would not.',
  );
  expect(await textOf('b', { rule: 'mes' })).toMatch(
    /At a cost of 40 it would have won, and at 41 it would not\..*with one fewer it would not/,
  );
});

it('a margin for which time ran out is unknown', async () => {
  const result = await count(election, {});
  expect(await findMargins(election, result, { projects: ['b'], timeLimit: 0 })).toMatchObject([
    { toWin: { cost: 'unknown', newVoters: 'unknown' } },
  ]);
  expect(await textOf('b', {}, { timeLimit: 0 })).toContain('would have taken ran out');
});

it.each(corpus().filter(({ file }) => /Wieliczka|Swiecie|Assen/.test(file)))(
  'every loser of $file has margins under its official rule',
  async ({ path }) => {
    LIMITS.voters = 1_000_000;
    const real = parsePabulib(readFileSync(path));
    const result = await count(real, await officialSettings(real));
    const projects = real.projects.map(({ id }) => id).filter((id) => !result.winners.includes(id));
    expect(result.official.same).toBe(true);
    expect((await findMargins(real, result, { projects })).map(({ toWin }) => toWin)).toEqual(
      projects.map(() => ({ cost: expect.stringMatching(/^\d+$/), newVoters: expect.any(Number) })),
    );
  },
);
