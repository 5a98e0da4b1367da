import { type Election, projectIndex } from '../election/election.js';
import { levelsOf } from '../election/profile.js';
import { Fraction } from '../numbers/fraction.js';
import type { Contest } from './contest.js';
import { EARNING, UNPAID } from './phases.js';
import type { Outcome, Payment, Round } from './rule.js';

/**
 * A round that says what voters pay. Whoever holds less than they owe gives all they have. Payments
 * are followed far faster from these fields than from an outcome's `payments`.
 */
export interface PaidRound extends Round {
  /**
   * What a supporter owes for each unit of utility. Or, on rankings: those who rank the project at
   * `position` (from 1) owe `payment`, and those who rank it higher all they have.
   */
  readonly rho?: Fraction | { readonly position: number; readonly payment: Fraction };
  /** In the place of a ρ that is too long to write: it lies between these. */
  readonly rhoWithin?: readonly [Fraction, Fraction];
  /** Supporters who hold this much pay it, and the others nothing. */
  readonly equalPayment?: Fraction;
  /** Supporters give all they have, and every other voter owes this. */
  readonly levy?: Fraction;
  /** Every voter has earned this much on top of their share, and supporters give all they have. */
  readonly time?: Fraction;
}

export function hasTerms({ rho, rhoWithin, equalPayment, levy, time }: PaidRound): boolean {
  return (rho ?? rhoWithin ?? equalPayment ?? levy ?? time) !== undefined;
}

/** Whether voters pay in an outcome, and its rounds are enough to tell what each pays. */
export function statesPayments(
  election: Election,
  { rule, rounds, share }: Outcome<PaidRound>,
): boolean {
  // A rule that is also a completion, and in which voters pay, starts them with nothing.
  const isEarned = rule === EARNING || rounds.some(({ time }) => time);
  return (
    (isEarned || share !== undefined) &&
    rounds.every(
      (round) =>
        hasTerms(round) ||
        UNPAID.includes(round.phase) ||
        election.projects[projectIndex(election, round.project)].cost.eq(0),
    )
  );
}

/** What a project is to one who supports it. */
export interface Stake {
  readonly utility: Fraction;
  /** Its place on their ballot, from 1. */
  readonly position: number;
  readonly isFree: boolean;
}

/** A voter's stake in each project that they support, by its id. */
export function stakesOf(contest: Contest, voter: number): Map<string, Stake> {
  const { election, profile, factors, costs, utilityScale } = contest;
  const { offsets, projects } = election.ballots;
  const ballot = projects.subarray(offsets[voter], offsets[voter + 1]);
  return new Map(
    [...levelsOf(profile, profile.groupOf[voter])].map(([project, level]) => [
      election.projects[project].id,
      {
        utility: Fraction.of(level * factors[project], utilityScale),
        position: ballot.indexOf(project) + 1,
        isFree: costs[project] === 0n,
      },
    ]),
  );
}

/** What one voter pays in a round out of their balance, which includes what they have earned. */
export function paymentIn(
  { rhoWithin, rho = rhoWithin?.[0], equalPayment, levy, time }: PaidRound,
  balance: Fraction,
  stake?: Stake,
): Fraction {
  if (!stake) return Fraction.min(balance, levy ?? Fraction.ZERO);
  if (stake.isFree) return Fraction.ZERO;
  if (equalPayment) return balance.compare(equalPayment) >= 0 ? equalPayment : Fraction.ZERO;
  if (rho === undefined) return (levy ?? time) ? balance : Fraction.ZERO;
  if (!('position' in rho)) return Fraction.min(balance, stake.utility.times(rho));
  if (stake.position === rho.position) return Fraction.min(balance, rho.payment);
  return stake.position < rho.position ? balance : Fraction.ZERO;
}

/** Follows one voter's money through the rounds. */
export function followShare(
  rounds: readonly PaidRound[],
  share: Fraction,
  stakes: ReadonlyMap<string, Stake>,
): Payment[] {
  let withoutEarnings = share;
  return rounds.flatMap((round) => {
    const { project, time = Fraction.ZERO, levy } = round;
    if (!levy && !stakes.has(project)) return [];
    const amount = paymentIn(round, withoutEarnings.plus(time), stakes.get(project));
    withoutEarnings = withoutEarnings.minus(amount);
    return amount.sign > 0 ? [{ project, amount }] : [];
  });
}
