import { FloatProject, MARGIN, FloatContest } from './float-contest.js';
import { chargeAlike, weighAlike } from './passes.js';

/** How often the charge for one project may be raised. The error bound counts on it. */
export const MAX_CHARGES: i32 = 8;

/**
 * Every group's balance in doubles, and proven bounds on the prices that those balances imply.
 *
 * A balance is kept as the start less all charges, and may go below zero, which means empty: a
 * voter who cannot pay in full has nothing afterwards either way.
 *
 * Error bound. Let M be the largest start, K the longest ballot and L the highest level. Prices are
 * at most M, since the lowest level is 1, so a charge is at most L·M. A balance matters only while
 * it is positive, leaving aside the charge for one project, so every number on its way is at most
 * 2·L·M in size. One update errs by less than 2⁻⁴⁹ of that: 2⁻⁵¹ each for the level and the price,
 * and 2⁻⁵³ for each operation. There are at most K·MAX_CHARGES updates. The start and the
 * operations of one pass count as three more. Hence `drift`, where `Number.EPSILON` is 2⁻⁵².
 *
 * A pass adds up to N terms that are not negative, which errs by less than (N + 8)·2⁻⁵³ of the sum.
 * The sums that matter are about the cost; one that is far above it decides nothing in error.
 * Hence `slackOf`, which doubles this and adds the drift of every supporter.
 */
export class FloatBalances {
  readonly balances: Float64Array;
  /** No balance is further than this from its true value. Infinite if doubles cannot be trusted. */
  drift: f64 = Infinity;
  /** A price at which every supporter pays all they have. */
  topPrice: f64 = 0;
  /** Rises whenever a balance changes. */
  version: i32 = 0;
  /** No balance is below this: it is what a voter would have who had met every charge, less rounding. */
  private lowest: f64 = 0;
  /** What the last pass found: the money of those who fall short, and the levels of the others. */
  private shortMoney: f64 = 0;
  private fullLevels: f64 = 0;
  private readonly found: Float64Array = new Float64Array(2);

  constructor(readonly contest: FloatContest) {
    this.balances = new Float64Array(contest.weights.length);
  }

  /** Begins with the balances that the caller has written, which lie from `least` to `most`. */
  start(least: f64, most: f64, isTrusted: boolean): void {
    const updates: f64 = this.contest.longestBallot * MAX_CHARGES + 3;
    this.drift = isTrusted ? 16 * Number.EPSILON * updates * this.contest.spread * most : Infinity;
    this.lowest = least;
    this.topPrice = most * (1 + MARGIN);
    this.version = 0;
  }

  charge(column: FloatProject, price: f64): void {
    const groups = column.groups;
    const codes = column.codes;
    const levels = this.contest.levels;
    const balances = this.balances;
    const length = groups.length;
    if (this.contest.spread === 1) chargeAlike(groups, balances, price);
    else for (let k = 0; k < length; k++) balances[groups[k]] -= levels[codes[k]] * price;
    this.lowest -= this.contest.spread * price + this.topPrice * MARGIN;
    this.version++;
  }

  /**
   * One step of Newton's method: a lower bound on the project's price, or infinity if it is
   * certainly unaffordable. Any guess will do, because what supporters pay is concave in the price,
   * so that it lies below each of its tangents. The nearer the guess, the better the bound.
   */
  priceAtLeast(column: FloatProject, guess: f64): f64 {
    this.pass(column, guess, 0);
    const missing = column.cost - this.slackOf(column) - this.shortMoney;
    return missing > 0 ? missing / this.fullLevels : 0;
  }

  /**
   * A price from `guess` up at which the supporters certainly have the cost, or infinity if none
   * is found. It aims at the cost × (1 + `spare`), to get there in few passes.
   *
   * @param charged The price that has been charged for this project already.
   */
  priceAtMost(column: FloatProject, guess: f64, charged: f64, spare: f64): f64 {
    const slack = this.slackOf(column);
    let price = guess;
    for (let passes = 0; passes < 30 && price <= this.topPrice; passes++) {
      this.pass(column, price, charged);
      if (this.shortMoney + this.fullLevels * price >= column.cost + slack) return price;
      price = (column.cost * (1 + spare) + 2 * slack - this.shortMoney) / this.fullLevels;
    }
    return Infinity;
  }

  private slackOf(column: FloatProject): f64 {
    const terms: f64 = column.groups.length + 16;
    return terms * Number.EPSILON * column.cost + column.voters * this.drift;
  }

  private pass(column: FloatProject, price: f64, refund: f64): void {
    if (this.lowest + refund >= this.contest.spread * price) {
      this.shortMoney = 0;
      this.fullLevels = column.totalLevels;
    } else if (this.contest.spread === 1) {
      weighAlike(column, this.balances, price, refund, this.found);
      this.shortMoney = this.found[0];
      this.fullLevels = this.found[1];
    } else this.weighByLevel(column, price, refund);
  }

  /** Without branches, like the loops of `passes.ts`. */
  private weighByLevel(column: FloatProject, price: f64, refund: f64): void {
    const groups = column.groups;
    const codes = column.codes;
    const balances = this.balances;
    const weights = column.weights;
    const levels = this.contest.levels;
    let shortMoney: f64 = 0;
    let fullLevels: f64 = 0;
    for (let k = 0, length = groups.length; k < length; k++) {
      const level = levels[codes[k]];
      const balance = balances[groups[k]] + level * refund;
      const voters = weights[k];
      const inFull = voters * +(balance >= level * price);
      fullLevels += level * inFull;
      shortMoney += (balance + Math.abs(balance)) * (voters - inFull);
    }
    this.shortMoney = shortMoney / 2;
    this.fullLevels = fullLevels;
  }
}
