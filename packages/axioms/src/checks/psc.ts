import { affords, type Subject } from '../subject.js';
import { type Finding, findingOf } from '../verdict.js';

/**
 * Definition 13, for equal costs. Voters are solidly for T if they rank all of it, and nothing else,
 * on top. Projects that cannot be funded are struck from the rankings first.
 */
export function psc({ contest, winners }: Subject): Finding {
  const { election, profile, costs, candidates } = contest;
  if (election.ballotType !== 'ordinal')
    return { verdict: 'not-applicable', reason: 'It needs ranked ballots.' };
  if (candidates.some((project) => costs[project] !== costs[candidates[0]])) {
    return { verdict: 'not-applicable', reason: 'It needs projects of equal cost.' };
  }
  const { offsets, projects: named } = election.ballots;
  const isCandidate = new Set(candidates);
  const coalitions = new Map<bigint, { projects: number[]; groups: number[] }>();
  profile.firstVoters.forEach((voter, group) => {
    const ranking = [...named.subarray(offsets[voter], offsets[voter + 1])].filter((c) =>
      isCandidate.has(c),
    );
    let key = 0n;
    ranking.forEach((project, place) => {
      key |= 1n << BigInt(project);
      const coalition = coalitions.get(key) ?? {
        projects: ranking.slice(0, place + 1),
        groups: [],
      };
      coalition.groups.push(group);
      coalitions.set(key, coalition);
    });
  });
  return findingOf(
    [...coalitions.values()].find(({ projects, groups }) => {
      const funded = projects.filter((project) => winners.has(project)).length;
      return funded < projects.length && affords(contest, groups, projects.slice(0, funded + 1));
    }),
  );
}
