import { readFileSync } from 'node:fs';
import { ballotOf, tally, withMeta } from '@pb/model';
import { electionOf } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import { expect, it } from 'vitest';
import { mergeElections, parsePabulib, validatePabulib, writePabulib } from '../src/index.js';

const partsOf = (type, north = ['1', 'a'], south = ['1']) => [
  {
    label: 'north',
    election: withMeta(electionOf('10.5', { 1: 5, a: 6 }, [[1, north]], type), {
      unit: 'Town',
      max_length: '2',
    }),
  },
  {
    label: 'south',
    election: withMeta(electionOf(20, { 1: 7 }, [[2, south]], type), {
      unit: 'Town',
      max_length: '2',
    }),
  },
];
const ballots = (election) =>
  Array.from(
    { length: election.voters.count },
    (_, i) =>
      `${election.voters.id(i)}: ${ballotOf(election, i).map((e) => `${e.project}=${e.points}`)}`,
  );

it('budgets add up, and clashing ids stay apart', () => {
  const warnings = [];
  const city = mergeElections(partsOf('approval'), {
    onWarning: (message) => warnings.push(message),
  });
  expect([String(city.budget), city.projects.map(({ id }) => id)]).toEqual([
    '30.5',
    ['north:1', 'a', 'south:1'],
  ]);
  expect(ballots(city)).toEqual(['north:1: north:1=1,a=1', 'south:1: south:1=1', '2: south:1=1']);
  expect(warnings).toEqual([expect.stringContaining('--voters same')]);
  expect({ ...city.meta }).toMatchObject({
    unit: 'Town',
    rule: 'unknown',
    'max_length (north)': '2',
  });
  expect(city.meta.max_length).toBeUndefined();
});

it('equal voter ids can be the same person, and rankings then keep their points', () => {
  const city = mergeElections(partsOf('ordinal'), { voters: 'same' });
  expect([city.ballotType, ballots(city)]).toEqual([
    'scoring',
    ['1: north:1=2,a=1,south:1=1', '2: south:1=1'],
  ]);
  expect(mergeElections(partsOf('choose-1', ['a']), { voters: 'same' }).ballotType).toBe(
    'approval',
  );
});

it('other currencies or ballot types are refused', () => {
  const priced = partsOf('approval').map((part, k) => ({
    ...part,
    election: withMeta(part.election, { currency: ['EUR', 'PLN'][k] }),
  }));
  expect(() => mergeElections(priced)).toThrow('north has "EUR", but south has "PLN"');
  expect(() => mergeElections([partsOf('approval')[0], partsOf('ordinal')[1]])).toThrow(
    'ballot type',
  );
});

it.runIf(corpus().length > 0)(
  'the 21 files of Częstochowa 2020 make one valid election with all their points',
  () => {
    const parts = corpus()
      .filter(({ file }) => file.includes('Czestochowa_2020'))
      .map(({ file, path }) => ({ label: file, election: parsePabulib(readFileSync(path)) }));
    const city = mergeElections(parts, { voters: 'same' });
    expect([parts.length, city.voters.count, String(city.budget)]).toEqual([21, 17_494, '9468489']);
    expect(tally(city)).toEqual(parts.flatMap(({ election }) => tally(election)));
    expect(validatePabulib(writePabulib(city)).errors).toEqual([]);
  },
);
