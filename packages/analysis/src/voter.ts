import {
  ballotOf,
  type Election,
  Fraction,
  type Outcome,
  type Payment,
  voterIndex,
} from '@pb/model';

export interface VoterExplanation {
  readonly voter: string;
  readonly ballot: readonly {
    readonly project: string;
    readonly points: Fraction;
    readonly funded: boolean;
  }[];
  /** Under a rule in which voters pay. */
  readonly payments?: readonly Payment[];
  /** Under Equal Shares: `share` + `earned` (in Phragmén's completion) = the payments + `left`. */
  readonly share?: Fraction;
  readonly earned?: Fraction;
  readonly left?: Fraction;
}

type Paid = Outcome & {
  readonly share?: Fraction;
  readonly payments?: (voter: string) => Payment[];
};

/** What one voter got, and where their share went. */
export function explainVoter(
  election: Election,
  outcome: Outcome,
  voter: string,
): VoterExplanation {
  const { share, payments: paymentsOf, winners, rounds } = outcome as Paid;
  const ballot = ballotOf(election, voterIndex(election, voter)).map((entry) => ({
    ...entry,
    funded: winners.includes(entry.project),
  }));
  const payments = paymentsOf?.(voter);
  if (share === undefined || payments === undefined) return { voter, ballot, payments };
  const earned = (rounds.at(-1) as { time?: Fraction } | undefined)?.time ?? Fraction.ZERO;
  return {
    voter,
    ballot,
    payments,
    share,
    earned,
    left: share.plus(earned).minus(Fraction.sum(payments.map(({ amount }) => amount))),
  };
}
