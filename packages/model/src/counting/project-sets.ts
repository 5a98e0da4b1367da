import type { Contest } from './contest.js';

/** Of two equally good sets, the one with the best-ranked project that the other lacks wins. */
export function beatsOnTieBreak(
  { ranks }: Contest,
  first: readonly number[],
  second: readonly number[],
): boolean {
  const bestOnlyIn = (own: readonly number[], other: readonly number[]): number =>
    own.reduce((best, c) => (ranks[c] < best && !other.includes(c) ? ranks[c] : best), Infinity);
  return bestOnlyIn(first, second) < bestOnlyIn(second, first);
}

export function inRankOrder({ ranks }: Contest, projects: Iterable<number>): number[] {
  return [...projects].sort((a, b) => ranks[a] - ranks[b]);
}

/** The cost of some projects, in the contest's units. */
export function costOf({ costs }: Contest, projects: Iterable<number>): bigint {
  let total = 0n;
  for (const project of projects) total += costs[project];
  return total;
}

/** What some projects are worth to a voter of each group, × the contest's `utilityScale`. */
export function utilitiesOf({ profile, factors }: Contest, projects: Iterable<number>): bigint[] {
  const utilities = new Array<bigint>(profile.count).fill(0n);
  for (const project of projects) {
    const { groups, levelCodes } = profile.supporters[project];
    for (let k = 0; k < groups.length; k++) {
      utilities[groups[k]] += profile.levels[levelCodes[k]] * factors[project];
    }
  }
  return utilities;
}

/** The ids of the voters in some groups, in the order of the voters. */
export function votersOf({ profile, election }: Contest, groups: Iterable<number>): string[] {
  const members = new Set(groups);
  const ids: string[] = [];
  profile.groupOf.forEach(
    (group, voter) => members.has(group) && ids.push(election.voters.id(voter)),
  );
  return ids;
}

export function idsOf({ election }: Contest, projects: readonly number[]): string[] {
  return projects.map((project) => election.projects[project].id);
}
