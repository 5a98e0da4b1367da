import { type Contest, costOf, type Search, sumOf } from '@pb/model/kit';
import { bestPacking, byValueForMoney } from './knapsack.js';

/** The projects that every best outcome funds, and the contest about the others that one may fund. */
export interface Reduced {
  readonly fixed: readonly number[];
  readonly rest: Contest;
}

/** So many projects on each side of the first misfit are packed to find a good outcome. */
const CORE = 25;

/**
 * Settles most projects by a bound. Take the projects by value for money, and let λ be that of the
 * first that does not fit. No outcome is worth more than λ × budget plus each project's excess of
 * value over λ × cost. To leave out a project with an excess, or to take one with a deficit, lowers
 * that bound by as much. If that puts it below a known outcome, no best one does so.
 */
export function* reduced(contest: Contest, valueOf: (project: number) => bigint): Search<Reduced> {
  const { costs, budget, constraints } = contest;
  const order = byValueForMoney(contest, valueOf);
  let spent = 0n;
  const misfit = order.findIndex((project) => (spent += costs[project]) > budget);
  if (misfit < 0) return { fixed: [], rest: contest };
  const without = (fixed: readonly number[], candidates: readonly number[]): Contest => ({
    ...contest,
    candidates,
    budget: budget - costOf(contest, fixed),
  });

  const ahead = order
    .slice(0, Math.max(0, misfit - CORE))
    .filter((project) => !constraints.bind(project));
  const core = order
    .slice(Math.max(0, misfit - CORE), misfit + CORE)
    .filter((project) => !constraints.bind(project));
  const bound = order.slice(0, misfit).filter((project) => constraints.bind(project));
  for (const project of bound)
    if (constraints.admit(project, ahead) && costOf(contest, ahead) + costs[project] <= budget)
      ahead.push(project);
  const known = sumOf(
    [...ahead, ...(yield* bestPacking(without(ahead, core), valueOf, () => 0n))].map(valueOf),
  );

  // All amounts are × the misfit's cost.
  const [value, cost] = [valueOf(order[misfit]), costs[order[misfit]]];
  const excessOf = (project: number): bigint => valueOf(project) * cost - value * costs[project];
  const gap = value * budget + sumOf(order.slice(0, misfit).map(excessOf)) - known * cost;
  const fixed = order.filter((project) => excessOf(project) > gap && !constraints.bind(project));
  const settled = new Set(fixed);
  return {
    fixed,
    rest: without(
      fixed,
      order.filter((project) => !settled.has(project) && -excessOf(project) <= gap),
    ),
  };
}
