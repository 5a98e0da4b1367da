import { createElection } from '@pb/model';
import { forAll, smallElections } from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainVoteLines } from '../src/write/plain-votes.js';
import { pabulibTables } from '../src/write/tables.js';
import { textOf, writePabulib } from '../src/write/write.js';

const byRows = (election) => textOf(pabulibTables(election));

it('ballots written as bytes are the same as row by row', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 ;,"\n\r\ufeffż🌳'), maxLength: 4 });
  const texts = fc.array(text, { minLength: 1 });
  return forAll(fc.tuple(smallElections(), texts), ([input, cells]) => {
    const election = createElection({
      ...input,
      voters: input.voters.map((voter, k) => ({
        ...voter,
        id: `ż${cells[k % cells.length]}${k}`,
        attributes: { note: cells[(k + 1) % cells.length] },
      })),
    });
    expect(writePabulib(election)).toBe(byRows(election));
  });
});

const electionWith = (ids, voters) =>
  createElection({ budget: 5, projects: ids.map((id) => ({ id, cost: 1 })), voters });

it('many lines, and lines longer than a block, are written whole', () => {
  const ids = ['ż', 'b'.repeat(200_000)];
  const voters = Array.from({ length: 30_000 }, (_, k) => ({
    ballot: k % 10_000 === 7 ? ids : ids.slice(0, k % 2),
    attributes: { note: k === 5 ? 'ż'.repeat(100_000) : '' },
  }));
  const election = electionWith(ids, voters);
  expect(plainVoteLines(election)).toBeDefined();
  expect(writePabulib(election)).toBe(byRows(election));
});

it('a list that needs quotes gets them', () => {
  const election = electionWith(['a;b', 'c'], [{ id: 'v', ballot: ['c', 'a;b'] }]);
  expect(writePabulib(election)).toContain('\nv;"c,a;b"\n');
});
