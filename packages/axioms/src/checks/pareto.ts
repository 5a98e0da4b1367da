import { costOf, Pace, type Search, utilitiesOf } from '@pb/model/kit';
import type { Subject } from '../subject.js';
import type { Violation } from '../verdict.js';

/**
 * Looks for a feasible set that is worse for nobody and better for someone. A project is forced
 * into it when some voter cannot do without it, which on real ballots settles most winners at once.
 */
export function pareto({ contest, winners, satisfaction }: Subject): Search<Violation | undefined> {
  const { profile, factors, costs, constraints, budget } = contest;
  const pace = new Pace();

  function* explore(
    taken: readonly number[],
    undecided: readonly number[],
  ): Search<Violation | undefined> {
    if (pace.isDue(20 * profile.projects.length)) yield;
    const left = budget - costOf(contest, taken);
    if (left < 0n || !constraints.allow(taken)) return undefined;
    const open = undecided.filter((c) => costs[c] <= left && constraints.admit(c, taken));
    const spare = utilitiesOf(contest, [...taken, ...open]).map(
      (most, group) => most - satisfaction[group],
    );
    if (spare.some((value) => value < 0n) || spare.every((value) => value === 0n)) return undefined;
    if (open.length === 0)
      return { projects: taken, groups: [...spare.keys()].filter((group) => spare[group] > 0n) };

    const forced = open.filter((project) => {
      const { groups, levelCodes } = profile.supporters[project];
      return groups.some(
        (group, k) => profile.levels[levelCodes[k]] * factors[project] > spare[group],
      );
    });
    if (forced.length > 0)
      return yield* explore(
        [...taken, ...forced],
        open.filter((c) => !forced.includes(c)),
      );
    const [next, ...rest] = open;
    return (yield* explore([...taken, next], rest)) ?? (yield* explore(taken, rest));
  }

  // Winners first, so that the first set tried is the outcome with whatever still fits.
  const losers = contest.candidates.filter((project) => !winners.has(project));
  return explore([], [...contest.candidates.filter((project) => winners.has(project)), ...losers]);
}
