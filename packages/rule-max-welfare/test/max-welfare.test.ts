import { readFileSync } from 'node:fs';
import { createElection, LimitError } from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import {
  electionOf,
  forAll,
  plainElection,
  ruleChecks,
  smallElections,
  syntheticCity,
  textbookMaxWelfare,
  tiedElections,
} from '@pb/testing';
import { corpus } from '@pb/testing/node';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { maxWelfare } from '../src/index.js';

it.each(ruleChecks(maxWelfare))('$name', ({ run }) => run());

it('it finds the optimum that the tie-break prefers, and knows of a tie', () =>
  forAll(
    fc.tuple(
      fc.oneof(smallElections(), tiedElections()),
      fc.constantFrom('cost', 'points', 'approval'),
      fc.constantFrom(0, 0, 2, 3),
    ),
    async ([input, utility, size]) => {
      const election = createElection(input);
      const exclusive = [0, 1].map((from) =>
        input.projects.slice(from, from + size).map(({ id }) => id),
      );
      const plain = plainElection(election, utility, exclusive);
      const { winners, score, optima } = textbookMaxWelfare(plain);
      const outcome = await maxWelfare(election, { utility, exclusive });
      expect([outcome.winners, outcome.welfare]).toEqual([winners.map((c) => plain.ids[c]), score]);
      expect(outcome.ties.length > 0).toBe(optima.some((W) => W.some((c) => !winners.includes(c))));
    },
    800,
  ));

it('two smaller projects beat the most popular one', async () => {
  const election = electionOf(10, { a: 6, b: 5, c: 5 }, [
    [2, ['a', 'b', 'c']],
    [1, ['a']],
  ]);
  expect((await maxWelfare(election)).winners).toEqual(['b', 'c']);
});

it('at the time limit there is no outcome', async () => {
  const { projects, budget } = syntheticCity({ voters: 10_000, projects: 60 });
  const election = createElection({
    budget,
    projects,
    voters: [{ ballot: projects.map(({ id }) => id) }],
  });
  await expect(maxWelfare(election, { timeLimit: 0 })).rejects.toThrow(LimitError);
});

it.each(corpus())('$file gets at least the welfare of greedy', async ({ path, greedy }) => {
  const election = parsePabulib(readFileSync(path));
  const projects = election.projects.map((project) => ({
    ...project,
    withdrawn: !greedy.split(',').includes(project.id),
  }));
  const [best, ofGreedy] = [
    await maxWelfare(election),
    await maxWelfare({ ...election, projects }),
  ];
  expect(best.welfare.compare(ofGreedy.welfare)).not.toBe(-1);
});
