import type { Add1Summary, Fraction, Outcome, Payment, Round } from '@pb/model';

/** Its phase is `given`, `equal-shares`, `perturbation`, `phragmen` or `greedy`. */
export interface EqualSharesRound extends Round {
  /** ρ, the price per unit of utility. In the `equal-shares` phase. */
  readonly rho?: Fraction;
  /** The most that a voter who does not support the project paid. In the `perturbation` phase. */
  readonly levy?: Fraction;
  /** The money that each voter had earned on top. In the `phragmen` phase. */
  readonly time?: Fraction;
}

export interface ComparisonStep<RoundType extends Round = EqualSharesRound> {
  readonly preferGreedy: number;
  readonly preferEqualShares: number;
  /** Whether the winners and rounds are greedy's. Then nobody has paid anything. */
  readonly replaced: boolean;
  /** The outcome that was set aside. */
  readonly runnerUp: Outcome<RoundType>;
}

export interface EqualSharesOutcome extends Outcome<EqualSharesRound> {
  /** What each voter started with, after Add1. The mean, if balances were given. */
  readonly share: Fraction;
  readonly add1?: Add1Summary;
  readonly comparison?: ComparisonStep;
  /** pᵢ(c) for every project that this voter paid for. Greedy rounds are paid by nobody. */
  readonly payments: (voter: string) => Payment[];
}
