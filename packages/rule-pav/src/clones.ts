import { type Contest, inRankOrder } from '@pb/model/kit';

/**
 * The projects that fit in the budget, in tie-break order, each with all its clones: the projects
 * with the same cost, caps and supporters. A search need only fund clones in that order.
 */
export function clonesOf(contest: Contest): Map<number, readonly number[]> {
  const { costs, budget, profile } = contest;
  const { conflicts, capsOf } = contest.constraints;
  const classes = new Map<string, number[]>();
  const clones = new Map<number, readonly number[]>();
  for (const project of inRankOrder(contest, contest.candidates).filter(
    (c) => costs[c] <= budget,
  )) {
    const key =
      conflicts[project].length > 0
        ? `${project}`
        : `${costs[project]}:${capsOf[project].join()}:${profile.supporters[project].groups.join()}`;
    const members = classes.get(key) ?? [];
    members.push(project);
    classes.set(key, members);
    clones.set(project, members);
  }
  return clones;
}

/** The same set with one project swapped for an unfunded clone, if there is one. */
export function swapClone(
  clones: ReadonlyMap<number, readonly number[]>,
  projects: readonly number[],
): number[] | undefined {
  for (const project of projects) {
    const spare = clones.get(project)?.find((clone) => !projects.includes(clone));
    if (spare !== undefined) return [...projects.filter((other) => other !== project), spare];
  }
  return undefined;
}
