import type { Contest } from './contest.js';
import { Fraction, type Ratio } from '../numbers/fraction.js';
import { gcd } from '../numbers/integers.js';

/** The voters of one group as supporters of one project. */
export interface SupporterGroup {
  readonly group: number;
  readonly voters: bigint;
  readonly level: bigint;
}

/**
 * An exact balance for every group, in the contest's units over one denominator. A price is what a
 * supporter owes for each level. This is the plain way to keep accounts, for work that is done once.
 */
export class ExactBalances {
  balances: bigint[];
  denominator: bigint;
  private readonly backers: SupporterGroup[][] = [];

  /** @param share Each voter's money. */
  constructor(
    private readonly contest: Contest,
    share: Fraction,
  ) {
    this.balances = new Array<bigint>(contest.profile.count).fill(
      share.numerator * contest.moneyScale,
    );
    this.denominator = share.denominator;
  }

  copy(): ExactBalances {
    const { balances, denominator } = this;
    return Object.assign(new ExactBalances(this.contest, Fraction.ZERO), {
      balances: [...balances],
      denominator,
    });
  }

  /** An amount over the present denominator, as money. */
  money(amount: bigint): Fraction {
    return Fraction.of(amount, this.denominator * this.contest.moneyScale);
  }

  backersOf(project: number): readonly SupporterGroup[] {
    const { supporters, weights, levels } = this.contest.profile;
    const { groups, levelCodes } = supporters[project];
    return (this.backers[project] ??= Array.from(groups, (group, k) => ({
      group,
      voters: BigInt(weights[group]),
      level: levels[levelCodes[k]],
    })));
  }

  /** Makes the denominator fine enough for a price, and gives the price over it. */
  admit({ numerator, denominator }: Ratio): bigint {
    const own = denominator / gcd(numerator, denominator);
    const growth = own / gcd(own, this.denominator);
    if (growth > 1n) {
      // Neighbours mostly hold the same, and then share one number.
      let [old, grown] = [0n, 0n];
      this.balances = this.balances.map((balance) =>
        balance === old ? grown : (grown = (old = balance) * growth),
      );
    }
    this.denominator *= growth;
    return (numerator * this.denominator) / denominator;
  }

  /** What one voter pays at a price from `admit`: what they owe, or all they have. */
  paymentOf({ group, level }: SupporterGroup, price: bigint): bigint {
    const due = level * price;
    return due < this.balances[group] ? due : this.balances[group];
  }

  charge(project: number, price: bigint): void {
    const { supporters, levels } = this.contest.profile;
    const { groups, levelCodes } = supporters[project];
    const dues: bigint[] = [];
    groups.forEach((group, k) => {
      const [balance, code] = [this.balances[group], levelCodes[k]];
      const due = (dues[code] ??= levels[code] * price);
      this.balances[group] = due < balance ? balance - due : 0n;
    });
  }

  /** The least price at which the supporters cover the project's cost, if there is one. */
  priceOf(project: number): Ratio | undefined {
    let missing = this.contest.costs[project] * this.denominator;
    let levels = this.contest.profile.supporters[project].score;
    for (let payers = this.backersOf(project); levels > 0n;) {
      const [due, among] = [missing, levels];
      const able = payers.filter(({ group, voters, level }) => {
        if (this.balances[group] * among >= level * due) return true;
        missing -= voters * this.balances[group];
        levels -= voters * level;
        return false;
      });
      if (able.length === payers.length)
        return { numerator: missing, denominator: this.denominator * levels };
      payers = able;
    }
    return undefined;
  }
}
