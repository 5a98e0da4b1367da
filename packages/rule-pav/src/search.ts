import { Fraction } from '@pb/model';
import { beatsOnTieBreak, type Contest, lcm, Pace, type Search } from '@pb/model/kit';
import type { Incumbent } from './incumbent.js';
import { Relaxation } from './relaxation.js';

const PASSES = 6;
const ROOT_PASSES = 100;

/** Branch and bound. When `run` ends, the incumbent is the optimum that the tie-break prefers. */
export class PavSearch {
  /** No outcome scores more. */
  readonly bound: number;
  private readonly relaxation: Relaxation;
  private readonly projects: number[];
  /** Two different scores differ by at least this. */
  private readonly grain: number;
  private readonly pace = new Pace();

  constructor(
    private readonly contest: Contest,
    private readonly clones: ReadonlyMap<number, readonly number[]>,
    private readonly best: Incumbent,
  ) {
    this.relaxation = new Relaxation(contest);
    this.projects = [...clones.keys()];
    this.bound = this.relaxation.bound(this.projects, contest.budget, 0, ROOT_PASSES);
    let denominator = 1n;
    for (let j = 2; j <= contest.profile.longestBallot; j++)
      denominator = lcm(denominator, BigInt(j));
    this.grain = Fraction.of(1n, denominator).toNumber();
  }

  run(): Search<void> {
    return this.explore([], this.projects, this.contest.budget);
  }

  private *explore(
    taken: readonly number[],
    candidates: readonly number[],
    left: bigint,
  ): Search<void> {
    const { contest, relaxation, best } = this;
    const { margins, parts, slack } = relaxation;
    let open = candidates.filter((project) => contest.costs[project] <= left);
    for (;;) {
      if (this.pace.isDue(PASSES * (contest.profile.count + contest.profile.projects.length)))
        yield;
      // Once a tie is known, a further one matters only if it would win the tie-break.
      const mayTie = !best.rival || beatsOnTieBreak(contest, [...taken, ...open], best.projects);
      const target = best.roughScore - slack + (mayTie ? 0 : this.grain);
      const bound = relaxation.bound(open, left, target, open.length > 0 ? PASSES : 1);
      if (bound < target) return;
      if (open.length === 0) return best.offer(taken);

      // Taking or leaving a project against the knapsack lowers the bound by its margin.
      const room = bound - target;
      open = open.filter((project) => -margins[project] <= room);
      if (open.length === 0) continue;
      const forced = open.find((project) => margins[project] > room);
      const doubtOf = (project: number): number =>
        Number(contest.costs[project]) * (0.02 + parts[project] * (1 - parts[project]));
      const kind = this.clones.get(
        forced ?? open.reduce((a, b) => (doubtOf(b) > doubtOf(a) ? b : a)),
      );
      const [next] = open.filter((project) => this.clones.get(project) === kind);
      relaxation.take(next, 1);
      const larger = [...taken, next];
      const out = contest.constraints.shutOutBy(next, larger);
      const compatible = open.filter((project) => project !== next && !out.includes(project));
      yield* this.explore(larger, compatible, left - contest.costs[next]);
      relaxation.take(next, -1);
      if (forced !== undefined) return;
      open = open.filter((project) => this.clones.get(project) !== kind);
    }
  }
}
