import { costOf } from '@pb/model/kit';
import type { Subject } from '../subject.js';
import type { Violation } from '../verdict.js';

export function feasibility({ contest, winners }: Subject): Violation | undefined {
  const { constraints, budget } = contest;
  const all = [...winners];
  if (costOf(contest, all) > budget) return { projects: all, groups: [] };
  for (const project of all.filter((c) => constraints.bind(c))) {
    const rival = all.find((other) => constraints.excludes(project, other));
    if (rival !== undefined) return { projects: [project, rival], groups: [] };
  }
  const exceeded = constraints.caps.find((_, cap) => constraints.roomIn(cap, all) < 0n);
  return exceeded && { projects: exceeded.members.filter((c) => winners.has(c)), groups: [] };
}

/** Definition 10. Of the losers that fit, it names the one with the most supporters. */
export function exhaustiveness({ contest, left, losers }: Subject): Violation | undefined {
  const { supporters } = contest.profile;
  const [project] = losers
    .filter((c) => contest.costs[c] <= left)
    .sort((a, b) => supporters[b].voters - supporters[a].voters);
  return project === undefined
    ? undefined
    : { projects: [project], groups: [...supporters[project].groups] };
}
