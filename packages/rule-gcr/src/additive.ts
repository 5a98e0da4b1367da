import { findCoalition } from '@pb/coalitions';
import { Fraction } from '@pb/model';
import { type Contest, utilitiesOf } from '@pb/model/kit';
import { bestOff, type Valuations } from './valuations.js';

export function additiveValuations(contest: Contest): Valuations {
  const scale = Fraction.of(contest.utilityScale);
  // Voters only leave and projects are only shut out, so what no group could get stays out of reach.
  let outOfReach: bigint | undefined;
  return {
    *find(active, { beta, isStrict, accept, ...limits }) {
      // Utilities are whole numbers here, so "more than" means "at least one more".
      const scaled = beta.times(scale);
      const threshold = scaled.floor() + (isStrict || scaled.denominator > 1n ? 1n : 0n);
      if (outOfReach !== undefined && threshold >= outOfReach) return undefined;
      const thresholds = new Array<bigint | undefined>(contest.profile.count).fill(undefined);
      for (const group of active) thresholds[group] = threshold;
      const coalition = yield* findCoalition(contest, {
        ...limits,
        thresholds,
        accept: accept && (({ projects }) => accept(projects)),
      });
      if (coalition === undefined && limits.maxCost === undefined && !accept)
        outOfReach = threshold;
      if (coalition === undefined) return undefined;
      const { projects } = coalition;
      const utilities = utilitiesOf(contest, projects);
      const { value, groups } = bestOff(
        contest,
        coalition.groups,
        projects,
        (group) => utilities[group],
      );
      return { beta: Fraction.of(value, contest.utilityScale), projects, groups };
    },
  };
}
