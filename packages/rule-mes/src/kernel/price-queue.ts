import { FloatBalances } from './float-balances.js';
import { Heap } from './heap.js';
import { MARGIN, NONE } from './float-contest.js';

/**
 * Projects in the order of a lower bound on their ρ. Balances only fall, so ρ never does: a bound
 * stays true, and is raised only when its project comes to the front.
 */
export class PriceQueue {
  /** Its keys are the bounds. */
  private readonly queue: Heap;
  /** The version of the balances at which a bound could not be raised further. */
  private readonly settledAt: Int32Array;
  private precision: f64 = 0;

  constructor(private readonly held: FloatBalances) {
    const count = held.contest.columns.length;
    this.queue = new Heap(count);
    this.settledAt = new Int32Array(count);
  }

  /**
   * Begins with the open projects, each at its ρ if every supporter could pay in full.
   *
   * @param precision A bound that rises by less than this part of itself counts as settled.
   */
  start(precision: f64): void {
    const columns = this.held.contest.columns;
    this.precision = precision;
    this.queue.length = 0;
    for (let project = 0; project < columns.length; project++) {
      const column = columns[project];
      if (!column.isOpen) continue;
      const bound = (column.cost / column.totalLevels / column.factor) * (1 - MARGIN);
      this.queue.keys[project] = this.held.drift < Infinity ? bound : 0;
      this.settledAt[project] = -1;
      this.queue.push(project);
    }
  }

  /** The project's bound, as a price. */
  lowPriceOf(project: i32): f64 {
    return this.queue.keys[project] * this.held.contest.columns[project].factor;
  }

  /** Removes the project with the lowest settled bound, or gives NONE if every ρ is above the limit. */
  take(limit: f64): i32 {
    const queue = this.queue;
    const held = this.held;
    while (queue.length > 0) {
      if (queue.leastKey() > limit) break;
      const project = queue.pop();
      if (this.settledAt[project] === held.version || held.drift === Infinity) return project;
      const column = held.contest.columns[project];
      const price = held.priceAtLeast(column, this.lowPriceOf(project));
      const bound = (price / column.factor) * (1 - MARGIN);
      if (bound <= queue.keys[project] * (1 + this.precision)) {
        this.settledAt[project] = held.version;
      }
      if (price <= held.topPrice) this.put(project, bound);
    }
    return NONE;
  }

  /** Puts a project back, with a new lower bound if that is higher. */
  put(project: i32, bound: f64): void {
    if (bound > this.queue.keys[project]) this.queue.keys[project] = bound;
    this.queue.push(project);
  }
}
