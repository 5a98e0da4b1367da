import { readFileSync } from 'node:fs';
import { parsePabulib } from '@pb/pabulib-io';
import { casePath, corpus } from '@pb/testing/node';
import { describe, expect, it } from 'vitest';
import { resolveSettings } from '@pb/choices';
import { count } from '../src/index.js';

const winnersOf = async (election, settings) =>
  [...(await count(election, settings)).winners].sort().join();
const none = { completion: 'none' };

it.each([
  ['last-cent', none, 'c1'],
  ['beyond-doubles', none, 'c2,c3'],
  ['blank-ballots', none, 'c2'],
  ['all-affordable', { completion: 'add1' }, 'c1,c2'],
  ['all-affordable', { completion: 'add1', add1Stop: 'overspend' }, 'c1,c2'],
  ['lasting-tie', {}, 'p0,p1,p2'],
  ['comparison', { completion: 'add1' }, 'c2'],
  ['comparison', { completion: 'add1', comparison: true }, 'c1'],
  ['paper-equal-shares', { ...none, utility: 'points' }, 'c3,c5'],
  ['paper-equal-shares', none, 'c2,c5'],
  ['paper-example-4', none, 'c1,c2,c3,c4,c5,c6,c7'],
  ['paper-example-7', none, 'c1,c11,c2,c3,c4,c5,c6'],
])('%s with %j funds %s', async (name, settings, winners) => {
  expect(await winnersOf(parsePabulib(readFileSync(casePath(name))), settings)).toBe(winners);
});

it('settings hold every option that has an effect, and no other', () => {
  const ignored = [];
  const settings = resolveSettings(
    { preset: 'greedy-no-skip', minScore: '5.0', increment: '2' },
    { onIgnored: (m) => ignored.push(m) },
  );
  expect(settings).toEqual({
    rule: 'greedy',
    utility: 'cost',
    completion: 'none',
    misfit: 'stop',
    tieBreak: 'lower-cost,more-supporters,file-order',
    minScore: '5',
  });
  expect(ignored).toEqual(['--increment has no effect with these settings']);
  expect(resolveSettings(settings)).toEqual(settings);
});

it.each([
  [{ rule: 'dice' }, '--rule must be one of'],
  [{ rule: 'greedy', completion: 'add1' }, '--completion for greedy must be one of none'],
  [{ increment: '-1' }, '--increment must be a number'],
  [{ tieBreak: 'lower-cost,luck' }, '--tie-break must be one of'],
])('%j is refused', (input, message) => expect(() => resolveSettings(input)).toThrow(message));

describe.runIf(corpus().length > 0)('real elections have the expected winners', () => {
  it.each(corpus())('$file', async (expected) => {
    const election = parsePabulib(readFileSync(expected.path));
    expect(expected).toMatchObject({
      mes: await winnersOf(election, none),
      mesPoints: await winnersOf(election, { ...none, utility: 'points' }),
      add1: await winnersOf(election, { completion: 'add1' }),
      add1u: await winnersOf(election, {}),
      greedy: await winnersOf(election, { rule: 'greedy' }),
    });
  });
});
