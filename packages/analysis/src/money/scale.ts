import { Fraction, type PaidRound } from '@pb/model';
import { approximateRatio, type Contest, lcm, type Ratio } from '@pb/model/kit';

export const rhoOf = ({ rho, rhoWithin }: PaidRound): Fraction | undefined =>
  rho === undefined ? rhoWithin?.[0] : 'position' in rho ? undefined : rho;

/** Amounts of money as whole numbers over one denominator, which is fine enough for a whole count. */
export class Scale {
  readonly denominator: bigint;
  /** For each round, the denominator that would do up to there. */
  private readonly soFar: bigint[];

  /** @param amounts For each round, those that it names. */
  constructor(
    private readonly contest: Contest,
    share: Fraction,
    amounts: readonly (readonly Fraction[])[],
  ) {
    const inUnits = Fraction.of(contest.moneyScale);
    let common = share.denominator;
    this.soFar = amounts.map((own) => {
      for (const amount of own) common = lcm(common, amount.times(inUnits).denominator);
      return common * contest.moneyScale;
    });
    this.denominator = common * contest.moneyScale;
  }

  of({ numerator, denominator }: Ratio): bigint {
    return (numerator * this.denominator) / denominator;
  }

  costOf(project: number): bigint {
    return this.contest.costs[project] * (this.denominator / this.contest.moneyScale);
  }

  money(amount: bigint): Fraction {
    return Fraction.of(amount, this.denominator);
  }

  /** Turns the amounts of a round into doubles, for charts. */
  roughIn(round: number): (amount: bigint) => number {
    const spare = BigInt(Math.max(0, 4 * this.denominator.toString(16).length - 1000));
    const surplus = this.denominator / this.soFar[round];
    const shortened = (amount: bigint): bigint =>
      spare > 0n ? amount >> (spare + 800n) : amount / surplus;
    const unit = shortened(this.denominator);
    const known = new Map<bigint, number>();
    return (amount) => {
      let rough = known.get(amount);
      if (rough === undefined)
        known.set(amount, (rough = approximateRatio(shortened(amount), unit)));
      return rough;
    };
  }
}
