import type { Controls } from '@pb/model';
import { approximateRatio, type Contest, type Deadline, levelsOf } from '@pb/model/kit';
import { Program, solve } from '@pb/solver';
import type { Incumbent } from './incumbent.js';

/** Sets that the solver puts this close to the best score are compared exactly. */
const TOLERANCE = 1e-6;

/**
 * Lets the solver propose sets, best first, until the next is worse than the incumbent. So all
 * optima are seen, and the tie-break picks among them.
 *
 * @returns The solver's bound on the score, and whether it got to the end.
 */
export async function searchBySolver(
  contest: Contest,
  clones: ReadonlyMap<number, readonly number[]>,
  best: Incumbent,
  deadline: Deadline,
  controls: Controls,
): Promise<{ bound: number; isFinished: boolean }> {
  const projects = [...clones.keys()];
  const program = programOf(contest, projects);
  for (const members of new Set(clones.values())) {
    const variables = members.map((project) => projects.indexOf(project));
    variables.slice(1).forEach((later, k) =>
      program.addRow({
        terms: [
          [later, 1],
          [variables[k], -1],
        ],
        max: 0,
      }),
    );
  }
  let bound = Infinity;
  for (let isFirst = true; ; isFirst = false) {
    const start = isFirst
      ? new Map(projects.map((c, k) => [k, Number(best.projects.includes(c))]))
      : undefined;
    const { status, values, ...result } = await solve(program, {
      ...controls,
      timeLimit: deadline.secondsLeft,
      start,
    });
    const proposal = values && projects.filter((_, k) => values[k] > 0.5);
    if (proposal) best.offer(proposal);
    const margin = TOLERANCE * (1 + best.roughScore);
    bound = Math.min(bound, Math.max(result.bound + margin, best.roughScore));
    if (result.bound < best.roughScore - margin) return { bound, isFinished: true };
    if (status !== 'optimal' || proposal === undefined) return { bound, isFinished: false };
    program.addRow({
      terms: projects.map((c, k) => [k, proposal.includes(c) ? -1 : 1]),
      min: 1 - proposal.length,
    });
  }
}

/** Variable k says whether `projects[k]` is funded. A group's j-th project is worth 1/j. */
function programOf(
  { profile, costs, budget, constraints: { conflicts, caps } }: Contest,
  projects: readonly number[],
): Program {
  const program = new Program();
  const variableOf = new Map(
    projects.map((c) => [c, program.addVariable({ max: 1, isInteger: true })]),
  );
  const variablesOf = (list: Iterable<number>): number[] =>
    [...list].flatMap((c) => variableOf.get(c) ?? []);
  // With an amount at 10⁶, the solver's tolerance lets little that exceeds it slip through.
  for (const { members, amount } of [{ members: projects, amount: budget }, ...caps]) {
    const terms = members.flatMap((c) =>
      variablesOf([c]).map(
        (k) => [k, costs[c] === 0n ? 0 : 1e6 * approximateRatio(costs[c], amount)] as const,
      ),
    );
    program.addRow({ terms, max: 1e6 * (1 + 1e-12) });
  }
  projects.forEach((project, k) => {
    for (const other of variablesOf(conflicts[project])) {
      if (other < k)
        program.addRow({
          terms: [
            [k, 1],
            [other, 1],
          ],
          max: 1,
        });
    }
  });
  profile.weights.forEach((voters, group) => {
    const approved = variablesOf(levelsOf(profile, group).keys());
    if (approved.length === 0) return;
    const terms = approved.flatMap((variable, j): [number, number][] => [
      [variable, -1],
      [program.addVariable({ gain: voters / (j + 1), max: 1 }), 1],
    ]);
    program.addRow({ terms, max: 0 });
  });
  return program;
}
