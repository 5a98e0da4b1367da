import {
  type Controls,
  type Election,
  Fraction,
  type Outcome,
  type Round,
  type RuleOptions,
} from '@pb/model';
import {
  type Contest,
  createPulse,
  LazyMinimum,
  prepareContest,
  Selection,
  warnOfMisspelt,
} from '@pb/model/kit';
import { harmonicSum, scoreOf } from './score.js';

export interface SequentialPavRound extends Round {
  /** What the project added to the score. */
  readonly gain: Fraction;
}

export interface SequentialPavOutcome extends Outcome<SequentialPavRound> {
  readonly score: Fraction;
}

/** Funds the fitting project that adds most to the PAV score for its cost, until none fits. */
export function sequentialPav(election: Election, options: RuleOptions = {}): SequentialPavOutcome {
  warnOfMisspelt(options);
  const contest = prepareContest(election, options);
  const selection = selectSequentially(contest, options);
  return { ...selection.toOutcome('seq-pav'), score: scoreOf(contest, selection.winners) };
}

export function selectSequentially(
  contest: Contest,
  controls: Controls,
): Selection<SequentialPavRound> {
  const { supporters, weights, count } = contest.profile;
  const selection = new Selection<SequentialPavRound>(contest);
  const funded = new Int32Array(count);
  const cheapest = new LazyMinimum<Fraction>((a, b) => a.compare(b));
  const pulse = createPulse(controls);

  function gainOf(project: number): Fraction {
    const votersWith = new Int32Array(selection.winners.length + 1);
    for (const group of supporters[project].groups) votersWith[funded[group]] += weights[group];
    return harmonicSum(votersWith);
  }

  for (;;) {
    pulse(() => ({ message: `Sequential PAV: ${selection.winners.length} projects funded` }));
    const next = cheapest.find(selection.fittingProjects(), (c) =>
      Fraction.of(contest.costs[c]).dividedBy(gainOf(c)),
    );
    if (next === undefined) return selection;
    const project = selection.choose(next.tied);
    selection.fund(project, { phase: 'seq-pav', gain: gainOf(project) });
    for (const group of supporters[project].groups) funded[group]++;
  }
}
