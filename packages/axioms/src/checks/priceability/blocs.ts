import { beneficiariesOf, type Subject, votersIn } from '../../subject.js';

/** Voters who benefit from the same projects, and so may as well pay alike. */
export interface Bloc {
  readonly groups: readonly number[];
  readonly voters: number;
  readonly winners: readonly number[];
  readonly losers: readonly number[];
}

/**
 * A proposal in doubles. For each bloc, `parts` has what one voter pays for each of its winners, in
 * units of `unitOf` over n.
 */
export interface Proposal {
  readonly parts: readonly ArrayLike<number>[];
  readonly share: number;
}

export function blocsOf({ contest, winners, losers }: Subject): Bloc[] {
  const lists = Array.from(contest.profile.weights, (): number[] => []);
  for (const project of [...winners, ...losers]) {
    for (const group of beneficiariesOf(contest, project)) lists[group].push(project);
  }
  const groupsBy = new Map<string, number[]>();
  lists.forEach((projects, group) => {
    const key = projects.join();
    if (!groupsBy.get(key)?.push(group)) groupsBy.set(key, [group]);
  });
  return [...groupsBy.values()].map((groups) => ({
    groups,
    voters: votersIn(contest, groups),
    winners: lists[groups[0]].filter((project) => winners.has(project)),
    losers: lists[groups[0]].filter((project) => !winners.has(project)),
  }));
}

/** n times the money that proposals count in: the budget, unless a winner costs more. */
export function unitOf({ contest: { budget, costs }, winners }: Subject): bigint {
  return [...winners].reduce(
    (most, c) => (costs[c] > most ? costs[c] : most),
    budget > 0n ? budget : 1n,
  );
}
