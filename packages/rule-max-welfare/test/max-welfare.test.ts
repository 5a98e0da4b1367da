import { readFileSync } from 'node:fs';
import { createElection, LimitError } from '@pb/model';
import { prepareContest } from '@pb/model/kit';
import { parsePabulib } from '@pb/pabulib-io';
import {
  electionOf,
  forAll,
  plainElection,
  restricted,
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
import { reduced } from '../src/reduction.js';

it.each(ruleChecks(maxWelfare))('$name', ({ run }) => run());

const withFreeProjects = smallElections({ unitCosts: true }).map((input) => ({
  ...input,
  projects: input.projects.map((project, k) => ({ ...project, cost: k % 2 })),
}));

it('it finds the optimum that the tie-break prefers, and knows of a tie', () =>
  forAll(
    fc.tuple(
      restricted(fc.oneof(smallElections(), tiedElections(), withFreeProjects)),
      fc.constantFrom('cost', 'points', 'approval'),
    ),
    async ([{ input, restrictions }, utility]) => {
      const election = createElection(input);
      const plain = plainElection(election, utility, restrictions.exclusive, restrictions);
      const { winners, score, optima } = textbookMaxWelfare(plain);
      const outcome = await maxWelfare(election, { utility, ...restrictions });
      expect([outcome.winners, outcome.welfare]).toEqual([winners.map((c) => plain.ids[c]), score]);
      expect(outcome.ties.length > 0).toBe(optima.some((W) => W.some((c) => !winners.includes(c))));
      for (const { projects } of outcome.ties) {
        const [chosen, other] = projects.map((id) => plain.ids.indexOf(id));
        expect([winners.includes(chosen), winners.includes(other)]).toEqual([true, false]);
        // The other could have won in its place, in an optimum that leaves out nothing that is free.
        const isFull = (W) =>
          !optima.some((V) => V.length > W.length && W.every((c) => V.includes(c)));
        expect(optima.some((W) => isFull(W) && W.includes(other) && !W.includes(chosen))).toBe(
          true,
        );
      }
    },
    1500,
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

it('the bound settles a project only as every optimum does, also where values for money are nearly equal', async () => {
  const items = fc.array(
    fc.tuple(fc.integer({ min: 1, max: 9 }), fc.constantFrom(0, 0, 1, -1, 2, 9)),
    { minLength: 20, maxLength: 90, size: 'max' },
  );
  let settled = 0;
  await forAll(fc.tuple(items, fc.integer({ min: 1, max: 200 })), ([list, budget]) => {
    const costs = list.map(([cost]) => cost);
    const values = list.map(([cost, off]) => 3 * cost + off);
    const ids = costs.map((_, c) => `c${c}`);
    const contest = prepareContest(
      electionOf(budget, Object.fromEntries(ids.map((id, c) => [id, costs[c]])), [[1, ids]]),
    );
    const search = reduced(contest, (c) => BigInt(values[c]));
    let step = search.next();
    while (!step.done) step = search.next();
    const { fixed, rest } = step.value;
    const bestOf = (without, room) => {
      const best = Array(budget + 1).fill(0);
      costs.forEach((cost, c) => {
        for (let spent = budget; spent >= cost && c !== without; spent--)
          best[spent] = Math.max(best[spent], best[spent - cost] + values[c]);
      });
      return best[room] ?? -Infinity;
    };
    const optimum = bestOf(-1, budget);
    for (const c of contest.candidates.filter((own) => !rest.candidates.includes(own))) {
      settled++;
      expect(
        fixed.includes(c) ? bestOf(c, budget) : bestOf(c, budget - costs[c]) + values[c],
      ).toBeLessThan(optimum);
    }
  });
  expect(settled).toBeGreaterThan(500);
});
