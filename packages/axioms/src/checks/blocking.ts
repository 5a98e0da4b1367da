import { type Coalition, coalitionFor, findCoalition } from '@pb/coalitions';
import { compareIntegers, type Search, utilitiesOf } from '@pb/model/kit';
import { affords, bestSingle, type Subject } from '../subject.js';

/** Definition 7. Utilities are whole numbers here, so better means at least one more. */
export function core({ contest, satisfaction }: Subject): Search<Coalition | undefined> {
  const thresholds = satisfaction.map((value) => value + 1n);
  return findCoalition(contest, { thresholds, optional: contest.candidates });
}

/**
 * Definition 11. It is enough to try each β that is one more than some voter has. A whole range of
 * those is cleared at once if nobody below its top can afford a set that gives each of them both
 * more than they have and its bottom. For the full range that is the core.
 */
export function* fjr({ contest, satisfaction }: Subject): Search<Coalition | undefined> {
  const betas = [...new Set(satisfaction)].sort(compareIntegers).map((value) => value + 1n);
  const ranges = [[0, betas.length - 1]];
  for (let range; (range = ranges.pop()) !== undefined; yield) {
    const [low, high] = range;
    const thresholds = satisfaction.map((value) =>
      value >= betas[high] ? undefined : value >= betas[low] ? value + 1n : betas[low],
    );
    const coalition = yield* findCoalition(contest, { thresholds, optional: contest.candidates });
    if (coalition === undefined) continue;
    const { projects } = coalition;
    const offered = utilitiesOf(contest, projects);
    const middle = Math.floor((low + high) / 2);
    const groups = coalition.groups.filter(
      (group) => satisfaction[group] < betas[middle] && offered[group] >= betas[middle],
    );
    if (affords(contest, groups, projects)) return { projects, groups };
    ranges.push([middle + 1, high], [low, middle]);
  }
  return undefined;
}

/**
 * Definition 8. What a voter needs depends on the best loser in T, so the search assumes only the
 * losers that it has decided on. If a set that it finds then falls short, it decides on one more.
 */
export function alphaCore({
  contest,
  winners,
  satisfaction,
  alpha,
}: Subject): Search<Coalition | undefined> {
  const thresholdsWith = (projects: readonly number[]): bigint[] =>
    bestSingle(
      contest,
      projects.filter((project) => !winners.has(project)),
    ).map(
      (extra, group) => ((satisfaction[group] + extra) * alpha.numerator) / alpha.denominator + 1n,
    );

  function* explore(
    required: readonly number[],
    open: readonly number[],
  ): Search<Coalition | undefined> {
    const thresholds = thresholdsWith(required);
    for (let optional = open; ; yield) {
      const found = yield* findCoalition(contest, { thresholds, optional, required });
      if (found === undefined) return undefined;
      const { projects } = found;
      const blocking = coalitionFor(
        contest,
        { thresholds: thresholdsWith(projects), optional },
        projects,
      );
      if (blocking) return blocking;
      const [next] = projects.filter(
        (project) => !winners.has(project) && !required.includes(project),
      );
      optional = optional.filter((project) => project !== next);
      const deeper = yield* explore([...required, next], optional);
      if (deeper) return deeper;
    }
  }
  return explore([], contest.candidates);
}
