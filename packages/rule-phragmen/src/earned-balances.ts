import { Fraction } from '@pb/model';
import { type CodedBalances, type Contest, overCommonDenominator, type Ratio } from '@pb/model/kit';

const NEVER = -1;

/**
 * Balances that all fill at one unit of money per unit of time. A purchase empties its supporters'
 * balances, so each is known from its opening balance or else its last purchase.
 */
export class EarnedBalances {
  private readonly lastPurchase: Int32Array;
  /** Opening balances by kind of voter, in the contest's units × `openingScale`. */
  private readonly openings: bigint[];
  private readonly openingScale: bigint;
  /** The time of each purchase, × `scale`, which is a multiple of `openingScale`. */
  private times: bigint[] = [];
  private scale: bigint;

  constructor(
    private readonly contest: Contest,
    private readonly balances?: CodedBalances,
  ) {
    const { numerators, denominator } = overCommonDenominator(balances?.amounts ?? [Fraction.ZERO]);
    this.openings = numerators.map((amount) => amount * contest.moneyScale);
    this.scale = this.openingScale = denominator;
    this.lastPurchase = new Int32Array(contest.profile.count).fill(NEVER);
  }

  /** When the project's supporters hold exactly its cost. */
  timeToAfford(project: number): Ratio {
    const { weights, firstVoters, supporters } = this.contest.profile;
    const emptiedAt = new Int32Array(this.times.length);
    let opening = 0n;
    for (const group of supporters[project].groups) {
      if (this.lastPurchase[group] !== NEVER) emptiedAt[this.lastPurchase[group]] += weights[group];
      else if (this.balances) {
        opening += BigInt(weights[group]) * this.openings[this.balances.kinds[firstVoters[group]]];
      }
    }
    let needed =
      this.contest.costs[project] * this.scale - opening * (this.scale / this.openingScale);
    emptiedAt.forEach((voters, purchase) => {
      if (voters > 0) needed += BigInt(voters) * this.times[purchase];
    });
    return { numerator: needed, denominator: this.scale * BigInt(supporters[project].voters) };
  }

  buy(project: number): void {
    const { numerator, denominator } = this.timeToAfford(project);
    const growth = denominator / this.scale;
    this.times = [...this.times.map((time) => time * growth), numerator];
    this.scale = denominator;
    for (const group of this.contest.profile.supporters[project].groups) {
      this.lastPurchase[group] = this.times.length - 1;
    }
  }
}
