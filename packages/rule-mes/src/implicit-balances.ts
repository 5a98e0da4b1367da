import { gcd, type Profile, type Ratio } from '@pb/model/kit';
import type { Endowment } from './endowment.js';
import { EMPTY, HOLDERS, LEVELS, PAYS, SHORT } from './kernel/shortfall.js';
import type { FloatInstance } from './float-instance.js';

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
export class ImplicitBalances {
  /** Whether doubles can say anything about this count. */
  readonly isTrusted: boolean;
  /** Of all exact amounts here. It is the endowment's denominator × `growth`. */
  denominator: bigint;
  private growth = 1n;
  private readonly profile: Profile;
  private readonly paidFor: number[] = [];
  /** By project, over the denominator; 0 while it is not funded. */
  private readonly prices: bigint[];
  /** Whether the kernel can add balances up: all start alike, and sums of levels fit in doubles. */
  private readonly maySum: boolean;
  /** Views of the kernel's `Shortfall`. */
  private readonly marks: Int32Array;
  private readonly unsettled: Int32Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly floats: FloatInstance,
    readonly endowment: Endowment,
  ) {
    const { profile, costs, election } = floats.contest;
    this.profile = profile;
    this.isTrusted = floats.fill(floats.upper, endowment);
    this.denominator = endowment.denominator;
    this.prices = costs.map(() => 0n);
    const limit = BigInt(Number.MAX_SAFE_INTEGER) / BigInt(election.voters.count);
    this.maySum = !endowment.kinds && profile.levels.every((level) => level <= limit);
    const { space, shortfall } = floats;
    this.marks = space.ints(space.calls.marksOf(shortfall));
    this.unsettled = space.ints(space.calls.unsettledOf(shortfall));
    this.sums = space.doubles(space.calls.sumsOf(shortfall));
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
   * denominator is a multiple of the one here.
   *
   * Supporters who fall short at a lower bound give all they have, and the rest is spread over the
   * others. That is a higher lower bound. When nobody else falls short, it is the price.
   *
   * @param floor A lower bound on the price, in the units of the doubles.
   */
  priceOf(project: number, floor: number): Ratio | undefined {
    const { groups, score } = this.profile.supporters[project];
    let missing = this.floats.contest.costs[project] * this.denominator;
    let levels = score;
    this.marks.fill(PAYS, 0, groups.length);
    for (let short = this.gatherShort(project, floor); ;) {
      missing -= short.money;
      levels -= short.levels;
      if (levels === 0n) return undefined;
      const price = { numerator: missing, denominator: this.denominator * levels };
      short = this.gatherShort(project, this.floats.price(price), price);
      if (short.levels === 0n) return price;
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
    this.floats.space.calls.charge(this.floats.upper, project, this.floats.price(price));
  }

  private startOf(group: number): bigint {
    return this.endowment.amounts[this.endowment.kinds?.[group] ?? 0];
  }

  /**
   * Marks the supporters who newly fall short at a price, and gives their totals. Without the exact
   * price it takes only those who certainly do.
   */
  private gatherShort(project: number, rough: number, exact?: Ratio): Totals {
    // At the price 0 nobody falls short, not even with an empty balance.
    if (exact ? exact.numerator === 0n : !(rough > 0)) return { money: 0n, levels: 0n };
    const { marks, profile } = this;
    const { space, shortfall } = this.floats;
    const { groups, levelCodes } = profile.supporters[project];
    const unsettled = space.calls.gatherShort(shortfall, project, rough, this.maySum);
    const totals = this.summedTotals();
    for (let place = 0; place < unsettled; place++) {
      const k = this.unsettled[place];
      if (marks[k] === PAYS) {
        if (!exact || !this.fallsShort(project, k, exact)) continue;
        marks[k] = SHORT;
      }
      const voters = BigInt(profile.weights[groups[k]]);
      totals.levels += voters * profile.levels[levelCodes[k]];
      if (marks[k] !== EMPTY) totals.money += voters * this.balanceOf(groups[k]);
    }
    return totals;
  }

  private fallsShort(project: number, k: number, price: Ratio): boolean {
    const { groups, levelCodes } = this.profile.supporters[project];
    const due = this.profile.levels[levelCodes[k]] * price.numerator;
    return this.balanceOf(groups[k]) * price.denominator < due * this.denominator;
  }

  /** Of the supporters whom the kernel has just added up. */
  private summedTotals(): Totals {
    const { sums, prices } = this;
    const holders = sums[prices.length + HOLDERS];
    let money = BigInt(holders) * this.endowment.amounts[0] * this.growth;
    for (const paid of holders > 0 ? this.paidFor : []) {
      if (sums[paid] > 0) money -= BigInt(sums[paid]) * prices[paid];
    }
    return { money, levels: BigInt(sums[prices.length + LEVELS]) };
  }
}
