import { phrase } from '@pb/language';
import { type Contest, Pace, type Search } from '@pb/model/kit';
import { affords, type Subject } from '../subject.js';
import type { Finding, Violation } from '../verdict.js';

export function whyNoPsc({
  contest: { election, costs, candidates },
}: Subject): Finding | undefined {
  if (election.ballotType !== 'ordinal')
    return { verdict: 'not-applicable', reason: phrase('audit.needsRankings') };
  return candidates.some((project) => costs[project] !== costs[candidates[0]])
    ? { verdict: 'not-applicable', reason: phrase('audit.needsEqualCosts') }
    : undefined;
}

/**
 * Definition 13, for equal costs. Voters are solidly for T if they rank all of it, and nothing else,
 * on top. Projects that cannot be funded are struck from the rankings first. A violation begins with
 * the projects that the voters could have had together.
 */
export function* psc({ contest, winners }: Subject): Search<Violation | undefined> {
  const { election, profile, candidates } = contest;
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
  const pace = new Pace();
  for (const { projects, groups } of coalitions.values()) {
    const seats = projects.filter((project) => winners.has(project)).length + 1;
    if (seats > projects.length || !affords(contest, groups, projects.slice(0, seats))) continue;
    const claimed = yield* compatible(contest, [], projects, seats, pace);
    if (claimed) return { projects: [...new Set([...claimed, ...projects])], groups };
  }
  return undefined;
}

/** So many projects that may be funded together: those taken, and more of the open ones. */
function* compatible(
  contest: Contest,
  taken: number[],
  open: readonly number[],
  count: number,
  pace: Pace,
): Search<number[] | undefined> {
  if (taken.length === count) return taken;
  if (pace.isDue(open.length)) yield;
  const { constraints } = contest;
  const { conflicts, capsOf } = constraints;
  for (let k = 0; k + count - taken.length <= open.length; k++) {
    const [next, later, larger] = [open[k], open.slice(k + 1), [...taken, open[k]]];
    const found = yield* compatible(
      contest,
      larger,
      later.filter((c) => constraints.admit(c, larger)),
      count,
      pace,
    );
    if (found) return found;
    // Costs are equal. So any set could have had this project in the place of one of its own, if this
    // one's rivals exclude each other, and each of its caps is on all the later ones.
    const near = later.filter((c) => conflicts[next].includes(c));
    const isAlike = (a: number): boolean => near.every((b) => a === b || conflicts[a].includes(b));
    if (
      near.every(isAlike) &&
      capsOf[next].every((cap) => later.every((c) => capsOf[c].includes(cap)))
    )
      break;
  }
  return undefined;
}
