import { CHUNK } from '@pb/model/kit';
import type { Endowment } from './endowment.js';
import {
  chargeAlike,
  chargeByLevel,
  FULL_LEVELS,
  SHORT_MONEY,
  weighAlike,
  weighByLevel,
} from './passes.js';
import { type Column, isModerate, type Sketch } from './sketch.js';

/** How often the charge for one project may be raised. The error bound counts on it. */
export const MAX_CHARGES = 8;

/** A relative margin that covers the few roundings between a price and its ρ. */
export const MARGIN = 2 ** -46;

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
 * operations of one pass count as three more. Hence `drift`.
 *
 * A pass adds up to N terms that are not negative, which errs by less than (N + 8)·2⁻⁵³ of the sum.
 * The sums that matter are about the cost; one that is far above it decides nothing in error.
 * Hence `slackOf`, which doubles this and adds the drift of every supporter.
 */
export class Purses {
  /** No balance is further than this from its true value. Infinite if doubles cannot be trusted. */
  readonly drift: number;
  /** A price at which every supporter pays all they have. */
  readonly topPrice: number;
  /** Rises whenever a balance changes. */
  version = 0;
  /** No balance is below this: it is what a voter would have who had met every charge, less rounding. */
  private lowest: number;
  private readonly weights: Int32Array;
  private readonly found = new Float64Array(2);

  /** @param balances Memory to use, whatever it holds. */
  constructor(
    readonly sketch: Sketch,
    { amounts, denominator, kinds }: Endowment,
    readonly balances: Float64Array = new Float64Array(sketch.contest.profile.count),
  ) {
    const starts = amounts.map((amount) => sketch.money(amount, denominator));
    const most = starts.reduce((a, b) => Math.max(a, b));
    const updates = sketch.longestBallot * MAX_CHARGES + 3;
    this.drift =
      sketch.isUsable && isModerate(most) ? 2 ** -48 * updates * sketch.spread * most : Infinity;
    this.lowest = starts.reduce((a, b) => Math.min(a, b));
    this.topPrice = most * (1 + MARGIN);
    this.weights = sketch.contest.profile.weights;
    balances.fill(starts[0]);
    kinds?.forEach((kind, group) => (this.balances[group] = starts[kind]));
  }

  get isTrusted(): boolean {
    return this.drift < Infinity;
  }

  charge({ groups, levels }: Column, price: number): void {
    for (let from = 0; from < groups.length; from += CHUNK) {
      const to = Math.min(from + CHUNK, groups.length);
      if (levels) chargeByLevel(groups, from, to, levels, this.balances, price);
      else chargeAlike(groups, from, to, this.balances, price);
    }
    this.lowest -= this.sketch.spread * price + this.topPrice * MARGIN;
    this.version++;
  }

  /**
   * One step of Newton's method: a lower bound on the project's price, or infinity if it is
   * certainly unaffordable. Any guess will do, because what supporters pay is concave in the price,
   * so that it lies below each of its tangents. The nearer the guess, the better the bound.
   */
  priceAtLeast(column: Column, guess: number): number {
    this.pass(column, guess, 0);
    const missing = column.cost - this.slackOf(column) - this.found[SHORT_MONEY];
    return missing > 0 ? missing / this.found[FULL_LEVELS] : 0;
  }

  /**
   * A price from `guess` up at which the supporters certainly have the cost, or infinity if none
   * is found. It aims at the cost × (1 + `spare`), to get there in few passes.
   *
   * @param charged The price that has been charged for this project already.
   */
  priceAtMost(column: Column, guess: number, charged: number, spare: number): number {
    const slack = this.slackOf(column);
    let price = guess;
    for (let passes = 0; passes < 30 && price <= this.topPrice; passes++) {
      this.pass(column, price, charged);
      if (this.found[SHORT_MONEY] + this.found[FULL_LEVELS] * price >= column.cost + slack)
        return price;
      price =
        (column.cost * (1 + spare) + 2 * slack - this.found[SHORT_MONEY]) / this.found[FULL_LEVELS];
    }
    return Infinity;
  }

  private slackOf({ groups, cost, voters }: Column): number {
    return (groups.length + 16) * 2 ** -52 * cost + voters * this.drift;
  }

  private pass({ groups, levels, totalLevels }: Column, price: number, refund: number): void {
    const { balances, weights, found } = this;
    const allCanPay = this.lowest + refund >= this.sketch.spread * price;
    found[SHORT_MONEY] = 0;
    found[FULL_LEVELS] = allCanPay ? totalLevels : 0;
    if (allCanPay) return;
    for (let from = 0; from < groups.length; from += CHUNK) {
      const to = Math.min(from + CHUNK, groups.length);
      if (levels) weighByLevel(groups, from, to, levels, balances, weights, price, refund, found);
      else weighAlike(groups, from, to, balances, weights, price, refund, found);
    }
  }
}
