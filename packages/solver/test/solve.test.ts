import { expect, it } from 'vitest';
import { Program, solve } from '../src/index.js';

function knapsack(isInteger, least = 0) {
  const program = new Program();
  const items = [
    [10, 5],
    [6, 4],
    [6, 4],
  ].map(([gain, weight]) => [program.addVariable({ gain, max: 1, isInteger }), weight]);
  program.addRow({ terms: items, min: least, max: 8 });
  return program;
}

it('an integer program has its whole-number optimum', async () => {
  const { status, values, bound } = await solve(knapsack(true), { start: new Map([[0, 1]]) });
  expect([
    status,
    [...values].map((value) => Math.abs(Math.round(value))),
    Math.round(bound),
  ]).toEqual(['optimal', [0, 1, 1], 12]);
});

it('a linear program comes with the multipliers of its rows', async () => {
  const { bound, duals } = await solve(knapsack(false));
  expect(bound).toBeCloseTo(14.5);
  expect(duals[0]).toBeCloseTo(1.5);
});

it('a program without a solution is infeasible', async () => {
  const program = knapsack(true, 6);
  program.addRow({ terms: [[1, 1]], max: 0 });
  expect(await solve(program)).toEqual({ status: 'infeasible', bound: -Infinity });
});

it('without time it claims nothing, and a signal stops it', async () => {
  expect(await solve(knapsack(true), { timeLimit: 0 })).toEqual({
    status: 'stopped',
    bound: Infinity,
  });
  await expect(
    solve(knapsack(true), { signal: AbortSignal.abort(new Error('stop')) }),
  ).rejects.toThrow('stop');
});
