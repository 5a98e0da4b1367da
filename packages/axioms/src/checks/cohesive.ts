import { type Claim, searchClaims } from '@pb/coalitions';
import { compareIntegers, levelsOf, Pace, type Search } from '@pb/model/kit';
import { affords, bestSingle, type Subject } from '../subject.js';
import type { Violation } from '../verdict.js';

/** Definitions 2 to 4 or, `upToOne`, Definition 5. */
export function ejr(subject: Subject, upToOne: boolean): Search<Violation | undefined> {
  const { contest, winners, satisfaction } = subject;
  const pace = new Pace();
  function* judge({ projects, value, groups }: Claim): Search<Violation | undefined> {
    if (pace.isDue(contest.profile.count)) yield;
    const extra = bestSingle(
      contest,
      upToOne ? projects.filter((project) => !winners.has(project)) : [],
    );
    const short = groups.filter(
      (group) => satisfaction[group] < value && satisfaction[group] + extra[group] <= value,
    );
    return affords(contest, short, projects) ? { projects, groups: short } : undefined;
  }
  return searchClaims(contest, { winners, satisfaction, upToOne, judge });
}

/** A group with its utility for each winner that is not yet settled. */
interface Member {
  readonly group: number;
  readonly gets: readonly (readonly [winner: number, utility: bigint])[];
}

/**
 * PJR for additive utilities: Σ over winners of the most that any member gives it must reach Σ α(c).
 * Its witnesses are among those against EJR, so each of these is searched for a subgroup.
 */
export function pjr({ contest, winners, satisfaction }: Subject): Search<Violation | undefined> {
  const pace = new Pace();

  /** Settles the most supported winner at each value in turn, and lets go those who give it more. */
  function* narrow(
    projects: readonly number[],
    all: readonly Member[],
    room: bigint,
  ): Search<Violation | undefined> {
    if (pace.isDue(300 * all.length)) yield;
    const members = all.filter(
      ({ gets }) => gets.reduce((sum, [, utility]) => sum + utility, 0n) < room,
    );
    const groups = members.map(({ group }) => group);
    if (!affords(contest, groups, projects)) return undefined;
    const support = new Map<number, number>();
    for (const { group, gets } of members) {
      for (const [winner] of gets)
        support.set(winner, (support.get(winner) ?? 0) + contest.profile.weights[group]);
    }
    if (support.size === 0) return { projects, groups };
    const [next] = [...support].reduce((a, b) => (b[1] > a[1] ? b : a));
    const values = members.map(({ gets }) => gets.find(([winner]) => winner === next)?.[1] ?? 0n);
    for (const cap of [...new Set(values)].sort(compareIntegers).reverse()) {
      const rest = members
        .filter((_, k) => values[k] <= cap)
        .map(({ group, gets }) => ({ group, gets: gets.filter(([winner]) => winner !== next) }));
      const violation = yield* narrow(projects, rest, room - cap);
      if (violation) return violation;
    }
    return undefined;
  }

  function judge({ projects, value, groups }: Claim): Search<Violation | undefined> {
    const members = groups.map((group) => ({
      group,
      gets: [...levelsOf(contest.profile, group)]
        .filter(([project]) => winners.has(project))
        .map(([project, level]) => [project, level * contest.factors[project]] as const),
    }));
    return narrow(projects, members, value);
  }
  return searchClaims(contest, { winners, satisfaction, upToOne: false, judge });
}
