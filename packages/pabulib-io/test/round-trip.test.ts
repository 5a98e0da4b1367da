import { readFileSync } from 'node:fs';
import { createElection } from '@pb/model';
import { forAll, smallElections } from '@pb/testing';
import { corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { officialWinners, parsePabulib, writePabulib } from '../src/index.js';
import { meaning, SAMPLE } from './sample.js';

const sample = parsePabulib(SAMPLE);

it('unknown columns and metadata are kept, and ids stay strings', () => {
  expect(meaning(sample)).toEqual({
    budget: '1070000',
    ballotType: 'cumulative',
    meta: [
      ['description', 'Łąka, Żoliborz'],
      ['mascot', 'owl'],
    ],
    projects: [
      ['007', '1500.5', 'Ścieżka', false, [['Ward no.', '4']]],
      ['__proto__', '20000', 'Park; "old" one', false, [['Ward no.', '5']]],
      ['7', '300', 'Mała łąka', false, []],
    ],
    voters: [
      '["v1",[{"project":"007","points":"2/1"},{"project":"7","points":"3/1"}],[["age","31"]]]',
      '["v2",[{"project":"__proto__","points":"5/1"}],[]]',
      '["v3",[],[["age","58"]]]',
    ],
  });
});

it('reading what was written loses nothing', () => {
  const text = fc.string({
    unit: fc.constantFrom(...'a7é€;,"\' \t\r\n=\u00a0\ufeff', '😀', 'META', 'VOTES'),
  });
  const attributes = fc.dictionary(
    fc.constantFrom('note', '__proto__', 'A;b', 'district', '2'),
    text,
  );
  const costs = fc.constantFrom('1.075', '999999999', '0.001', '12', '1e30');
  const extras = fc.array(
    fc.record({ name: text, attributes, cost: costs, withdrawn: fc.boolean() }),
    { minLength: 10, maxLength: 10 },
  );
  return forAll(fc.tuple(smallElections(), extras, attributes), ([input, extra, meta]) => {
    const election = createElection({
      ...input,
      meta,
      projects: input.projects.map((project, k) => ({ ...project, ...extra[k] })),
      voters: input.voters.map((voter, k) => ({
        ...voter,
        id: k ? `"${k};,x` : 'VOTES',
        attributes: extra[k].attributes,
      })),
    });
    expect(meaning(parsePabulib(writePabulib(election)))).toEqual(meaning(election));
  });
});

it('a file has a selected column once there is an outcome', () => {
  expect(officialWinners(parsePabulib(writePabulib(sample)))).toBeUndefined();
  const written = writePabulib(sample, { outcome: { winners: ['7', '007'] } });
  expect(officialWinners(parsePabulib(written))).toEqual(['007', '7']);
});

it('the cost 999999999 marks a withdrawn project', () => {
  expect(
    parsePabulib(SAMPLE.replace('20000', '999999999')).projects.map((p) => p.withdrawn),
  ).toEqual([false, true, false]);
});

it.each([
  [{ projects: [{ id: 'a,b', cost: 1 }] }, 'it has a comma'],
  [{ voters: [{ ballot: { a: '1/3' } }] }, 'no decimals'],
  [{ meta: { Budget: '5' } }, 'empty or taken'],
])('what the format cannot hold is refused: %j', (change, message) => {
  const election = createElection({
    budget: 1,
    projects: [{ id: 'a', cost: 1 }],
    voters: [{ ballot: [] }],
    ...change,
  });
  expect(() => writePabulib(election)).toThrow(message);
});

describe.runIf(corpus().length > 0)('real elections', () => {
  it.each(corpus())('$file survives writing and reading again', ({ path }) => {
    const election = parsePabulib(readFileSync(path));
    expect(JSON.stringify(meaning(parsePabulib(writePabulib(election))))).toBe(
      JSON.stringify(meaning(election)),
    );
  });
});
