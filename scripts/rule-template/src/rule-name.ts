import type { Election, Outcome, RuleOptions } from '@pb/model';
import {
  compareIntegers,
  createPulse,
  prepareContest,
  Selection,
  warnOfMisspelt,
} from '@pb/model/kit';

/** Funds the cheapest project that fits, until none does. Put your rule in its place. */
export function ruleName(election: Election, options: RuleOptions = {}): Outcome {
  warnOfMisspelt(options);
  const contest = prepareContest(election, options);
  const selection = new Selection(contest);
  const pulse = createPulse(options);
  const compare = (a: number, b: number): number =>
    compareIntegers(contest.costs[a], contest.costs[b]);
  for (;;) {
    pulse(() => ({ message: `${selection.winners.length} projects funded` }));
    const fitting = selection.fittingProjects().sort(compare);
    if (fitting.length === 0) return selection.toOutcome('rule-name');
    const tied = fitting.filter((project) => compare(project, fitting[0]) === 0);
    selection.fund(selection.choose(tied), { phase: 'rule-name' });
  }
}
