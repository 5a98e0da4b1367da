import { createElection } from '@pb/model';
import {
  electionOf,
  forAll,
  plainElection,
  ruleChecks,
  smallElections,
  textbookGreedy,
} from '@pb/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { greedy } from '../src/index.js';

const town = electionOf(100, { a: 60, b: 50, c: 30, d: 10 }, [
  [1, ['a', 'b', 'c', 'd']],
  [1, ['a', 'b', 'c']],
  [1, ['a', 'b']],
  [1, ['a']],
]);

describe.each(['skip', 'stop'] as const)('misfit: %s', (misfit) => {
  const rule = (election, options) => greedy(election, { ...options, misfit });
  it.each(ruleChecks(rule))('$name', ({ run }) => run());

  it('equals the textbook rule', () =>
    forAll(fc.tuple(smallElections(), fc.constantFrom('cost', 'approval')), ([input, utility]) => {
      const election = createElection(input);
      const plain = plainElection(election, utility);
      expect(rule(election, { utility }).winners).toEqual(
        textbookGreedy(plain, misfit).map((c) => plain.ids[c]),
      );
    }));
});

it('a project that does not fit is skipped, or ends the count', () => {
  expect(greedy(town).winners).toEqual(['a', 'c', 'd']);
  expect(greedy(town, { misfit: 'stop' }).winners).toEqual(['a']);
});

it('a project needs at least the minimum score', () => {
  expect(greedy(town, { minScore: 2 }).winners).toEqual(['a', 'c']);
});

it('a withdrawn project is not the first misfit', () => {
  const projects = [
    { id: 'gone', cost: 500, withdrawn: true },
    { id: 'b', cost: 5 },
  ];
  const election = createElection({
    budget: 10,
    projects,
    voters: [{ ballot: ['gone', 'b'] }, { ballot: ['gone'] }],
  });
  expect(greedy(election, { misfit: 'stop' }).winners).toEqual(['b']);
});

it('a tie is recorded even where its winner ends the count', () => {
  const election = electionOf(10, { dear: 20, cheap: 5 }, [[1, ['dear', 'cheap']]]);
  const outcome = greedy(election, { misfit: 'stop', tieBreak: 'higher-cost' });
  expect(outcome.winners).toEqual([]);
  expect(outcome.ties).toEqual([{ chosen: 'dear', projects: ['dear', 'cheap'] }]);
});

it('given winners count against the budget', () => {
  expect(greedy(town, { start: { winners: ['b'] } }).winners).toEqual(['b', 'c', 'd']);
  expect(() => greedy(town, { start: { winners: ['a', 'b'] } })).toThrow('does not fit');
});
