import {
  ballotOf,
  type Election,
  Fraction,
  type Outcome,
  type PaidRound,
  type Payment,
  projectIndex,
  type ProjectStatus,
  type RuleOptions,
  voterIndex,
} from '@pb/model';
import { fundingOf, isFunded, statesPayments } from '@pb/model/internal';
import { followShare, prepareContest, stakesOf } from '@pb/model/kit';
import type { Explained } from './money/follow.js';

export interface VoterExplanation {
  readonly voter: string;
  readonly ballot: readonly {
    readonly project: string;
    readonly points: Fraction;
    /** Whether it gets money, from wherever. */
    readonly funded: boolean;
    readonly status?: ProjectStatus;
  }[];
  /** Under a rule in which voters pay. */
  readonly payments?: readonly Payment[];
  /** Under such a rule: `share` + `earned` (by Phragmén's rule) = the payments + `left`. */
  readonly share?: Fraction;
  readonly earned?: Fraction;
  readonly left?: Fraction;
}

/** What one voter got, and where their share went. */
export function explainVoter(
  election: Election,
  outcome: Outcome,
  voter: string,
): VoterExplanation {
  const { share = Fraction.ZERO, payments: paymentsOf, rounds } = outcome as Outcome<PaidRound>;
  const funding = fundingOf(election.projects, outcome);
  const ballot = ballotOf(election, voterIndex(election, voter)).map((entry) => {
    const own = funding[projectIndex(election, entry.project)];
    return { ...entry, funded: isFunded(own), status: own.status };
  });
  const payments = paymentsOf?.(voter);
  if (payments === undefined) return { voter, ballot };
  const earned = rounds.findLast(({ time }) => time)?.time ?? Fraction.ZERO;
  return {
    voter,
    ballot,
    payments,
    share,
    earned,
    left: share.plus(earned).minus(Fraction.sum(payments.map(({ amount }) => amount))),
  };
}

/**
 * The same for whoever cast a ballot, without knowing who. The outcome's rounds must state their terms.
 *
 * @param election With the projects of the count, and that ballot as its only one.
 */
export function explainBallot(
  election: Election,
  outcome: Outcome<PaidRound>,
  { utility }: Pick<RuleOptions, 'utility'> = {},
): VoterExplanation {
  const { rounds, share, comparison } = outcome as Explained;
  const isPaid = !comparison?.replaced && statesPayments(election, outcome);
  const stakes = stakesOf(prepareContest(election, { utility }), 0);
  const payments = (): Payment[] => followShare(rounds, share ?? Fraction.ZERO, stakes);
  return explainVoter(
    election,
    { ...outcome, payments: isPaid ? payments : undefined },
    election.voters.id(0),
  );
}
