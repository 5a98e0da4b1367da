import { gcd, type Profile, type Ratio } from '@pb/model/kit';
import type { Endowment } from './endowment.js';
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

  constructor(
    private readonly sketch: Sketch,
    readonly endowment: Endowment,
  ) {
    const { profile, costs, election } = sketch.contest;
    this.profile = profile;
    this.purses = new Purses(sketch, endowment);
    this.denominator = endowment.denominator;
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
    const isShort = new Uint8Array(profile.supporters[project].groups.length);
    let short = this.findShort(project, isShort, floor);
    for (;;) {
      const totals = this.totalsOf(project, short);
      missing -= totals.money;
      levels -= totals.levels;
      if (levels === 0n) return undefined;
      const price = { numerator: missing, denominator: this.denominator * levels };
      short = this.findShort(project, isShort, this.sketch.price(price), price);
      if (short.length === 0) return price;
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
   * Marks and lists the supporters who newly fall short at a price. Without the exact price it
   * lists only those who certainly do.
   */
  private findShort(project: number, isShort: Uint8Array, rough: number, exact?: Ratio): number[] {
    const { groups, levels } = this.sketch.columns[project];
    const { balances, drift } = this.purses;
    const short: number[] = [];
    // At the price 0 nobody falls short, not even with an empty purse.
    if (exact ? exact.numerator === 0n : !(rough > 0)) return short;
    for (let k = 0; k < groups.length; k++) {
      const surplus = balances[groups[k]] - (levels ? levels[k] * rough : rough);
      if (surplus > drift || isShort[k] === 1) continue;
      if (surplus < -drift || (exact && this.fallsShort(project, k, exact))) {
        isShort[k] = 1;
        short.push(k);
      }
    }
    return short;
  }

  private fallsShort(project: number, k: number, price: Ratio): boolean {
    const { groups, levelCodes } = this.profile.supporters[project];
    const due = this.profile.levels[levelCodes[k]] * price.numerator;
    return this.balanceOf(groups[k]) * price.denominator < due * this.denominator;
  }

  /** @param members Positions among the project's supporters. */
  private totalsOf(project: number, members: readonly number[]): Totals {
    const { weights, levels, supporters } = this.profile;
    const { groups, levelCodes } = supporters[project];
    const totals = { money: 0n, levels: 0n };
    const others = this.wholeLevels
      ? this.addInBulk(project, members, totals, this.wholeLevels)
      : members;
    for (const k of others) {
      const voters = BigInt(weights[groups[k]]);
      totals.levels += voters * levels[levelCodes[k]];
      if (this.purses.balances[groups[k]] < -this.purses.drift) continue;
      totals.money += voters * this.balanceOf(groups[k]);
    }
    return totals;
  }

  /** Adds the members who are certainly empty or certainly not, and returns the others. */
  private addInBulk(
    project: number,
    members: readonly number[],
    totals: Totals,
    levels: Float64Array,
  ): number[] {
    const { weights, offsets, projects, levelCodes, supporters } = this.profile;
    const { groups, levelCodes: codes } = supporters[project];
    const { balances, drift } = this.purses;
    const { kinds, amounts } = this.endowment;
    const coefficients = new Float64Array(supporters.length);
    const unsure: number[] = [];
    let levelSum = 0;
    let votersAlike = 0;
    let starts = 0n;
    for (const k of members) {
      const group = groups[k];
      if (!(Math.abs(balances[group]) > drift)) {
        unsure.push(k);
        continue;
      }
      const voters = weights[group];
      levelSum += voters * levels[codes[k]];
      if (balances[group] < 0) continue;
      if (kinds) starts += BigInt(voters) * amounts[kinds[group]];
      else votersAlike += voters;
      for (let entry = offsets[group]; entry < offsets[group + 1]; entry++) {
        coefficients[projects[entry]] += voters * levels[levelCodes[entry]];
      }
    }
    totals.levels += BigInt(levelSum);
    totals.money += (starts + BigInt(votersAlike) * amounts[0]) * this.growth;
    for (const paid of this.paidFor) {
      if (coefficients[paid] > 0) totals.money -= BigInt(coefficients[paid]) * this.prices[paid];
    }
    return unsure;
  }
}
