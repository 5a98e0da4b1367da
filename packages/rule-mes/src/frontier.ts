import { MARGIN, type Purses } from './purses.js';

export const NONE = -1;

/**
 * Projects in the order of a lower bound on their ρ. Balances only fall, so ρ never does: a bound
 * stays true, and is raised only when its project comes to the front.
 */
export class Frontier {
  /** By project. */
  readonly bounds: Float64Array;
  /** The lowest bound is last. */
  private readonly queue: number[];
  /** The version of the purses at which a bound could not be raised further. */
  private readonly settledAt: Int32Array;

  /** @param precision A bound that rises by less than this part of itself counts as settled. */
  constructor(
    private readonly purses: Purses,
    projects: readonly number[],
    private readonly precision: number,
  ) {
    const { columns } = purses.sketch;
    const bounds = (this.bounds = new Float64Array(columns.length));
    for (const project of purses.isTrusted ? projects : []) {
      bounds[project] = (columns[project].openingPrice / columns[project].factor) * (1 - MARGIN);
    }
    this.queue = [...projects].sort((a, b) => bounds[b] - bounds[a]);
    this.settledAt = new Int32Array(columns.length).fill(-1);
  }

  /** Removes the project with the lowest settled bound, or gives NONE if every ρ is above the limit. */
  take(limit: number): number {
    const { queue, bounds, purses, settledAt } = this;
    while (queue.length > 0) {
      const project = queue[queue.length - 1];
      if (bounds[project] > limit) break;
      queue.pop();
      if (settledAt[project] === purses.version || !purses.isTrusted) return project;
      const column = purses.sketch.columns[project];
      const price = purses.priceAtLeast(column, bounds[project] * column.factor);
      const bound = (price / column.factor) * (1 - MARGIN);
      if (bound <= bounds[project] * (1 + this.precision)) settledAt[project] = purses.version;
      if (price <= purses.topPrice) this.put(project, bound);
    }
    return NONE;
  }

  /** Puts a project back, with a new lower bound if that is higher. */
  put(project: number, bound: number): void {
    const { queue, bounds } = this;
    if (bound > bounds[project]) bounds[project] = bound;
    let place = queue.length;
    for (; place > 0 && bounds[queue[place - 1]] < bounds[project]; place--) {
      queue[place] = queue[place - 1];
    }
    queue[place] = project;
  }
}
