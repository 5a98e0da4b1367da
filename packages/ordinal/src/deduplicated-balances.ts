import { compareIntegers, gcd, type Ratio } from '@pb/model/kit';

const EMPTY = 0;

/** Some voters who hold the same amount each. */
export interface Holding {
  readonly amount: bigint;
  readonly voters: bigint;
}

/** Exact balances over one denominator. Groups that have paid alike share a number. */
export class DeduplicatedBalances {
  denominator: bigint;
  private amounts: bigint[];
  private readonly classOf: Int32Array;
  private readonly votersIn = [0, 0];

  constructor(
    private readonly weights: Int32Array,
    share: Ratio,
  ) {
    this.amounts = [0n, share.numerator];
    this.denominator = share.denominator;
    this.classOf = new Int32Array(weights.length).fill(1);
  }

  balanceOf(group: number): bigint {
    return this.amounts[this.classOf[group]];
  }

  /** What some groups hold, poorest first and without the empty ones. */
  holdingsOf(groups: Int32Array): Holding[] {
    const { votersIn, classOf, weights } = this;
    const met: number[] = [];
    for (const group of groups) {
      const kind = classOf[group];
      if (kind === EMPTY) continue;
      if (votersIn[kind] === 0) met.push(kind);
      votersIn[kind] += weights[group];
    }
    const holdings = met.map((kind) => ({
      amount: this.amounts[kind],
      voters: BigInt(votersIn[kind]),
    }));
    for (const kind of met) votersIn[kind] = 0;
    return holdings.sort((a, b) => compareIntegers(a.amount, b.amount));
  }

  empty(groups: Int32Array): void {
    for (const group of groups) this.classOf[group] = EMPTY;
  }

  /** Each voter pays the amount or all they have. Its denominator is a multiple of the one here. */
  charge(groups: Int32Array, amount: Ratio): void {
    const common = gcd(amount.numerator, amount.denominator / this.denominator);
    const growth = amount.denominator / this.denominator / common;
    if (growth > 1n) this.amounts = this.amounts.map((held) => held * growth);
    this.denominator *= growth;
    const due = amount.numerator / common;
    const successors = new Map<number, number>();
    for (const group of groups) {
      const kind = this.classOf[group];
      const successor = successors.get(kind) ?? this.classWith(this.amounts[kind] - due);
      successors.set(kind, successor);
      this.classOf[group] = successor;
    }
  }

  private classWith(amount: bigint): number {
    if (amount <= 0n) return EMPTY;
    this.votersIn.push(0);
    return this.amounts.push(amount) - 1;
  }
}
