import type { Election, Outcome, RuleOptions, Start } from '@pb/model';
import { compareIntegers, oneOf, prepareContest, Selection, warnOfMisspelt } from '@pb/model/kit';

export interface GreedyOptions extends RuleOptions {
  /** What to do at a project that does not fit in what is left. Default: `skip`. */
  readonly misfit?: 'skip' | 'stop';
  readonly start?: Pick<Start, 'winners'>;
}

/**
 * The rule that most cities use (section 1): fund projects in the order of their points. Under the
 * `approval` utility that is their number of supporters, and under a function their total utility.
 */
export function greedy(election: Election, options: GreedyOptions = {}): Outcome {
  options.signal?.throwIfAborted();
  warnOfMisspelt(options, ['misfit', 'start']);
  const misfit = oneOf('misfit', options.misfit ?? 'skip', ['skip', 'stop']);
  const contest = prepareContest(election, options);
  const selection = new Selection(contest, options.start?.winners);
  const scoreOf = (project: number): bigint => contest.profile.supporters[project].score;

  let queue = selection.openProjects().sort((a, b) => compareIntegers(scoreOf(b), scoreOf(a)));
  for (;;) {
    queue = queue.filter((c) => selection.isOpen(c) && (misfit === 'stop' || selection.fits(c)));
    if (queue.length === 0) return selection.toOutcome('greedy');
    const project = selection.choose(queue.filter((c) => scoreOf(c) === scoreOf(queue[0])));
    if (selection.fits(project)) selection.fund(project, { phase: 'greedy' });
    // Stopping ends the spending. A supported project that costs nothing is still funded.
    else queue = queue.filter((c) => contest.costs[c] === 0n);
  }
}
