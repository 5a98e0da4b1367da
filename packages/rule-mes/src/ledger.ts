import { CHUNK, gcd, type Profile, type Ratio } from '@pb/model/kit';
import type { Endowment } from './endowment.js';
import { addUpBalances, HOLDERS, LEVELS, sortOutShort } from './ledger-passes.js';
import { Purses } from './purses.js';
import type { Sketch } from './sketch.js';

/** The money and the levels of some supporters, summed over their voters. */
interface Totals {
  money: bigint;
  levels: bigint;
}

/**
 * The exact state of a count, with no number kept for any voter. A balance is either empty or the
 * start less level × price for each funded project on the ballot. So a sum of balances is a
 * combination of the prices so far, whose coefficients are small whole numbers.
 *
 * Doubles say who can pay in full. Where they are within their error bound, that one balance is
 * computed exactly.
 */
export class Ledger {
  readonly purses: Purses;
  /** Of all exact amounts here. It is the endowment's denominator × `growth`. */
  denominator: bigint;
  private growth = 1n;
  private readonly profile: Profile;
  private readonly paidFor: number[] = [];
  /** By project, over the denominator; 0 while it is not funded. */
  private readonly prices: bigint[];
  /** The levels as doubles, if all their sums are exact that way. */
  private readonly wholeLevels?: Float64Array;
  /** Positions among one project's supporters, with those who fall short first. */
  private readonly roll: Int32Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly sketch: Sketch,
    readonly endowment: Endowment,
  ) {
    const { profile, costs, election } = sketch.contest;
    this.profile = profile;
    this.purses = new Purses(sketch, endowment);
    this.denominator = endowment.denominator;
    this.roll = new Int32Array(sketch.inOrder.length);
    this.sums = new Float64Array(costs.length + 2);
    this.prices = costs.map(() => 0n);
    const limit = BigInt(Number.MAX_SAFE_INTEGER) / BigInt(election.voters.count);
    if (profile.levels.every((level) => level <= limit)) {
      this.wholeLevels = Float64Array.from(profile.levels, Number);
    }
  }

  /** What each voter of a group has left, over the denominator. */
  balanceOf(group: number): bigint {
    const { offsets, projects, levels, levelCodes } = this.profile;
    let balance = this.startOf(group) * this.growth;
    for (let entry = offsets[group]; entry < offsets[group + 1]; entry++) {
      balance -= levels[levelCodes[entry]] * this.prices[projects[entry]];
    }
    return balance > 0n ? balance : 0n;
  }

  /**
   * The least price at which a project is affordable (Definition 1), if there is one. Its
   * denominator is a multiple of the ledger's.
   *
   * Supporters who fall short at a lower bound give all they have, and the rest is spread over the
   * others. That is a higher lower bound. When nobody else falls short, it is the price.
   *
   * @param floor A lower bound on the price, in the sketch's units.
   */
  priceOf(project: number, floor = 0): Ratio | undefined {
    const { costs, profile } = this.sketch.contest;
    let missing = costs[project] * this.denominator;
    let levels = profile.supporters[project].score;
    const { length } = profile.supporters[project].groups;
    this.roll.set(this.sketch.inOrder.subarray(0, length));
    for (let from = 0, to = this.gatherShort(project, 0, floor); ;) {
      const totals = this.totalsOf(project, from, to);
      missing -= totals.money;
      levels -= totals.levels;
      if (levels === 0n) return undefined;
      const price = { numerator: missing, denominator: this.denominator * levels };
      from = to;
      to = this.gatherShort(project, from, this.sketch.price(price), price);
      if (to === from) return price;
    }
  }

  /** Charges the supporters a price that `priceOf` gave in this round. */
  pay(project: number, price: Ratio): void {
    const levels = price.denominator / this.denominator;
    const common = gcd(price.numerator, levels);
    const growth = levels / common;
    for (const earlier of this.paidFor) this.prices[earlier] *= growth;
    this.growth *= growth;
    this.denominator *= growth;
    this.prices[project] = price.numerator / common;
    this.paidFor.push(project);
    this.purses.charge(this.sketch.columns[project], this.sketch.price(price));
  }

  private startOf(group: number): bigint {
    return this.endowment.amounts[this.endowment.kinds?.[group] ?? 0];
  }

  /**
   * Moves the supporters who newly fall short at a price to the front of the roll. Without the
   * exact price it moves only those who certainly do.
   *
   * @param from So many are at the front already.
   * @returns How many are there now.
   */
  private gatherShort(project: number, from: number, rough: number, exact?: Ratio): number {
    // At the price 0 nobody falls short, not even with an empty purse.
    if (exact ? exact.numerator === 0n : !(rough > 0)) return from;
    const { roll } = this;
    const { groups, levels } = this.sketch.columns[project];
    const { balances, drift } = this.purses;
    const isShort = (k: number): boolean =>
      exact !== undefined && this.fallsShort(project, k, exact);
    let end = from;
    for (let place = from; place < groups.length; place += CHUNK) {
      end = sortOutShort(
        roll,
        place,
        Math.min(place + CHUNK, groups.length),
        end,
        groups,
        levels,
        balances,
        rough,
        drift,
        isShort,
      );
    }
    return end;
  }

  private fallsShort(project: number, k: number, price: Ratio): boolean {
    const { groups, levelCodes } = this.profile.supporters[project];
    const due = this.profile.levels[levelCodes[k]] * price.numerator;
    return this.balanceOf(groups[k]) * price.denominator < due * this.denominator;
  }

  /** Of the supporters in a stretch of the roll. */
  private totalsOf(project: number, from: number, to: number): Totals {
    const { profile, wholeLevels, sums } = this;
    const { weights, levels, supporters } = profile;
    const { groups, levelCodes } = supporters[project];
    const { balances, drift } = this.purses;
    const { kinds, amounts } = this.endowment;
    const totals = { money: 0n, levels: 0n };
    const addOne = (k: number): void => {
      const voters = BigInt(weights[groups[k]]);
      totals.levels += voters * levels[levelCodes[k]];
      if (!(balances[groups[k]] < -drift)) totals.money += voters * this.balanceOf(groups[k]);
    };
    if (!wholeLevels || kinds) {
      this.roll.subarray(from, to).forEach(addOne);
      return totals;
    }

    sums.fill(0);
    for (let place = from; place < to; place += CHUNK) {
      addUpBalances(
        this.roll,
        place,
        Math.min(place + CHUNK, to),
        supporters[project],
        profile,
        wholeLevels,
        balances,
        drift,
        sums,
        addOne,
      );
    }
    totals.levels += BigInt(sums[supporters.length + LEVELS]);
    totals.money += BigInt(sums[supporters.length + HOLDERS]) * amounts[0] * this.growth;
    for (const paid of this.paidFor) {
      if (sums[paid] > 0) totals.money -= BigInt(sums[paid]) * this.prices[paid];
    }
    return totals;
  }
}
