import { canAfford } from '@pb/coalitions';
import { compareIntegers } from '@pb/model/kit';
import { affords, beneficiariesOf, type Subject, votersIn } from '../subject.js';
import type { Violation } from '../verdict.js';

function largest({ contest }: Subject, violations: Violation[]): Violation | undefined {
  return violations.sort((a, b) => votersIn(contest, b.groups) - votersIn(contest, a.groups)).at(0);
}

/** Justified representation: no project's supporters who got nothing can afford it. */
export function jr(subject: Subject): Violation | undefined {
  const { contest, satisfaction } = subject;
  const claims = contest.candidates.map((project) => ({
    projects: [project],
    groups: beneficiariesOf(contest, project).filter((group) => satisfaction[group] === 0n),
  }));
  return largest(
    subject,
    claims.filter(({ groups, projects }) => affords(contest, groups, projects)),
  );
}

/**
 * EJR+, for approval ballots under the cost utility: no loser c has supporters S who each have
 * cost(their winners) + cost(c) ≤ |S|·b/n. The best S is some number of the least satisfied.
 */
export function ejrPlus(subject: Subject): Violation | undefined {
  const { contest, satisfaction, losers } = subject;
  const claims = losers.map((project) => {
    const groups = [...contest.profile.supporters[project].groups].sort((a, b) =>
      compareIntegers(satisfaction[a], satisfaction[b]),
    );
    let voters = 0;
    let size = 0;
    groups.forEach((group, k) => {
      voters += contest.profile.weights[group];
      if (canAfford(contest, voters, satisfaction[group] + contest.costs[project])) size = k + 1;
    });
    return { projects: [project], groups: groups.slice(0, size) };
  });
  return largest(
    subject,
    claims.filter(({ groups }) => groups.length > 0),
  );
}
