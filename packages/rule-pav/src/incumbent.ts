import type { Fraction } from '@pb/model';
import { beatsOnTieBreak, type Contest, costOf } from '@pb/model/kit';
import { scoreOf } from './score.js';

/** The best outcome so far. Whoever proposes a set, it is checked here exactly. */
export class Incumbent {
  score: Fraction;
  /** The score as a double, for bounds. */
  roughScore: number;
  /** Another set with the same score, which lost on the tie-break. */
  rival?: readonly number[];

  constructor(
    private readonly contest: Contest,
    public projects: readonly number[],
  ) {
    this.score = scoreOf(contest, projects);
    this.roughScore = this.score.toNumber();
  }

  offer(projects: readonly number[]): void {
    const { contest } = this;
    if (costOf(contest, projects) > contest.budget || !contest.constraints.allow(projects)) return;
    const score = scoreOf(contest, projects);
    const order = score.compare(this.score);
    if (order === 0 && beatsOnTieBreak(contest, this.projects, projects))
      this.rival ??= [...projects];
    else if (order > 0 || (order === 0 && beatsOnTieBreak(contest, projects, this.projects))) {
      this.rival = order === 0 ? this.projects : undefined;
      this.projects = [...projects];
      this.score = score;
      this.roughScore = score.toNumber();
    }
  }
}
