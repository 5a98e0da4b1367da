import { PriceQueue } from './price-queue.js';
import { MAX_CHARGES, FloatBalances } from './float-balances.js';
import { Heap } from './heap.js';
import { Spending } from './spending.js';
import { FloatProject, MARGIN, NONE } from './float-contest.js';

/** What is known of a project. One that is none of these is not bought. */
const UNSEEN: i32 = 0;
const EXCLUDED: i32 = 1;
export const POSSIBLE: i32 = 2;
export const CERTAIN: i32 = 3;

/** A sum of fewer than a million costs, each within 2⁻⁵¹, is well within this of the truth. */
const SUM_MARGIN: f64 = 1e-9;

/** A project that may be bought, but is not yet known to be. */
class Pending {
  /** What the lower balances have been charged for it, and how often that was raised. */
  price: f64 = 0;
  charges: i32 = 0;
  /** How far above the cost the next charge aims. It doubles, so that few are needed. */
  spare: f64 = 0;
  /** The version of the lower balances at which that price was enough. */
  checkedAt: i32 = 0;
}

/**
 * Counts a whole range of endowments at once, however ties are broken.
 *
 * ρ never falls during a count, so it can serve as a clock. Two sets of balances enclose the true
 * balances at every time. The upper start at the top of the range, and pay the lowest possible price
 * for a project once it has certainly been bought. The lower start at its bottom, and pay the highest
 * possible price as soon as it may have been.
 *
 * - A project is not bought before the upper can afford it. At that time it becomes *possible*.
 * - A possible project has been bought by time t if the lower can afford it at t, having paid for
 *   everything else that is possible by t. It is then *certain*. Taking the pending project with
 *   the least t first makes the charges for the others high enough: what is bought by t has ρ ≤ t.
 * - If the lower cannot afford it, it stays in doubt, and its supporters' lower balances are emptied.
 * - It also stays in doubt if a rival is possible, or if the possible projects may exceed one of its
 *   caps. It is not bought if, before it is possible, the certain ones leave a cap no room for it.
 */
export class RangeCount {
  /** By project. */
  readonly statuses: Int32Array;
  private readonly entries: Pending[] = [];
  /** The pending projects, by the ρ of what the lower have been charged. */
  private readonly pending: Heap;
  private readonly spending: Spending;
  private precision: f64 = 0;
  /** By cap, the cost of its possible projects and of its certain ones. */
  private readonly possibleIn: Float64Array;
  private readonly certainIn: Float64Array;

  /** @param priceQueue Of the upper. */
  constructor(
    private readonly upper: FloatBalances,
    private readonly lower: FloatBalances,
    private readonly priceQueue: PriceQueue,
  ) {
    const count = upper.contest.columns.length;
    this.statuses = new Int32Array(count);
    this.pending = new Heap(count);
    this.spending = new Spending(upper.contest);
    this.possibleIn = new Float64Array(upper.contest.capCount);
    this.certainIn = new Float64Array(upper.contest.capCount);
    for (let project = 0; project < count; project++) this.entries.push(new Pending());
  }

  /**
   * Runs the count from both balances' start, and says whether it got to the end. It gives up when
   * the possible or the certain projects cost more than their limit, by a rough sum.
   */
  run(possibleLimit: f64, certainLimit: f64): boolean {
    const columns = this.upper.contest.columns;
    const statuses = this.statuses;
    const pending = this.pending;
    // Prices are uncertain by about the width of the range, so more precision than this is wasted.
    const width = 1 - this.lower.topPrice / this.upper.topPrice;
    this.precision = Math.min(width, 0.1) / 32 + 4096 * Number.EPSILON;
    this.priceQueue.start(32 * this.precision);
    pending.length = 0;
    for (let project = 0; project < statuses.length; project++) statuses[project] = UNSEEN;
    for (let cap = 0; cap < this.upper.contest.capCount; cap++) {
      this.possibleIn[cap] = 0;
      this.certainIn[cap] = 0;
    }

    let possibleCost: f64 = 0;
    let certainCost: f64 = 0;
    while (possibleCost <= possibleLimit && certainCost <= certainLimit) {
      const project = this.priceQueue.take(pending.leastKey() * (1 + 2 * MARGIN));
      if (project === NONE) {
        if (pending.length === 0) return true;
        const next = pending.pop();
        if (this.settle(next)) certainCost += columns[next].cost;
      } else if (statuses[project] !== EXCLUDED && !this.isCappedOut(columns[project])) {
        statuses[project] = POSSIBLE;
        this.addTo(this.possibleIn, columns[project]);
        possibleCost += columns[project].cost;
        const entry = this.entries[project];
        entry.price = pending.keys[project] = 0;
        entry.charges = 0;
        entry.spare = this.precision;
        this.secure(project);
      }
    }
    return false;
  }

  /** After a run that got to its end: no count of the range spends more. */
  mostSpent(): f64 {
    const top = this.upper.topPrice;
    for (let project = 0; project < this.statuses.length; project++) {
      const status = this.statuses[project];
      this.spending.prices[project] =
        status === CERTAIN ? this.entries[project].price : status === POSSIBLE ? top : 0;
    }
    return this.spending.bound(top);
  }

  /** Says whether the pending project whose time has come is certain. */
  private settle(project: i32): boolean {
    const column = this.upper.contest.columns[project];
    const rivals = column.rivals;
    for (let k = 0; k < rivals.length; k++) {
      if (this.statuses[rivals[k]] < POSSIBLE) continue;
      this.doubt(project);
      return false;
    }
    for (let k = 0; k < column.caps.length; k++) {
      const cap = column.caps[k];
      if (this.possibleIn[cap] * (1 + SUM_MARGIN) < this.upper.contest.rooms[cap]) continue;
      this.doubt(project);
      return false;
    }
    if (this.entries[project].checkedAt !== this.lower.version) {
      this.secure(project);
      return false;
    }
    this.statuses[project] = CERTAIN;
    this.addTo(this.certainIn, column);
    for (let k = 0; k < rivals.length; k++) this.statuses[rivals[k]] = EXCLUDED;
    this.upper.charge(column, this.priceQueue.lowPriceOf(project));
    return true;
  }

  /** Charges the lower enough to buy the project, and puts it in line for its time. */
  private secure(project: i32): void {
    const column = this.lower.contest.columns[project];
    const entry = this.entries[project];
    const first = this.priceQueue.lowPriceOf(project) * (1 + 4 * this.precision);
    const guess = entry.charges === 0 ? first : entry.price;
    const price =
      column.cost > 0 ? this.lower.priceAtMost(column, guess, entry.price, entry.spare) : 0;
    if (price > entry.price) {
      if (price === Infinity || entry.charges === MAX_CHARGES - 1) {
        this.doubt(project);
        return;
      }
      this.lower.charge(column, price - entry.price);
      entry.price = price;
      entry.charges++;
      entry.spare *= 2;
      this.pending.keys[project] = (price / column.factor) * (1 + MARGIN);
    }
    entry.checkedAt = this.lower.version;
    this.pending.push(project);
  }

  private isCappedOut(column: FloatProject): boolean {
    for (let k = 0; k < column.caps.length; k++) {
      const cap = column.caps[k];
      if ((this.certainIn[cap] + column.cost) * (1 - SUM_MARGIN) > this.upper.contest.rooms[cap])
        return true;
    }
    return false;
  }

  private addTo(sums: Float64Array, column: FloatProject): void {
    for (let k = 0; k < column.caps.length; k++) sums[column.caps[k]] += column.cost;
  }

  private doubt(project: i32): void {
    const rest = this.lower.topPrice - this.entries[project].price;
    this.lower.charge(this.lower.contest.columns[project], rest);
  }
}
