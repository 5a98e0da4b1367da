import { MARGIN, type Purses } from './purses.js';
import type { Setting } from './setting.js';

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
    { bounds, open }: Setting,
    private readonly precision: number,
  ) {
    this.bounds = purses.isTrusted ? bounds.slice() : new Float64Array(bounds.length);
    this.queue = open.slice();
    this.settledAt = new Int32Array(bounds.length).fill(-1);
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
    let low = 0;
    for (let high = queue.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (bounds[queue[middle]] < bounds[project]) high = middle;
      else low = middle + 1;
    }
    queue.splice(low, 0, project);
  }
}
