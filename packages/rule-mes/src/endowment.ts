import { Fraction, OptionError } from '@pb/model';
import { type CodedBalances, type Contest, lcm, overCommonDenominator } from '@pb/model/kit';

/** The money that voters start a count with, in the contest's units. */
export interface Endowment {
  /** A voter of kind k has `amounts[k] / denominator`. */
  readonly amounts: readonly bigint[];
  readonly denominator: bigint;
  /** Each group's kind. Absent when all voters start alike. */
  readonly kinds?: Int32Array;
}

/** Equal shares of the money available, or the given balances, which must not exceed it. */
export function endow(contest: Contest, available: bigint, balances?: CodedBalances): Endowment {
  if (balances === undefined) {
    return { amounts: [available], denominator: BigInt(contest.election.voters.count) };
  }
  const { numerators, denominator } = overCommonDenominator(balances.amounts);
  const endowment = {
    amounts: numerators.map((amount) => amount * contest.moneyScale),
    denominator,
    kinds: contest.profile.firstVoters.map((voter) => balances.kinds[voter]),
  };
  if (totalOf(contest, endowment) > available * denominator) {
    throw new OptionError('the given balances and winners add up to more than the budget');
  }
  return endowment;
}

/** Every amount rounded down to whole money. */
export function roundedDown({ moneyScale }: Contest, endowment: Endowment): Endowment {
  const whole = endowment.denominator * moneyScale;
  const amounts = endowment.amounts.map((amount) => (amount / whole) * moneyScale);
  return { ...endowment, amounts, denominator: 1n };
}

/** Every amount raised by so many steps of an increment, which is in money. */
export function raised(
  { moneyScale }: Contest,
  endowment: Endowment,
  increment: Fraction,
  steps: bigint,
): Endowment {
  const denominator = lcm(endowment.denominator, increment.denominator);
  const growth = denominator / endowment.denominator;
  const raise = steps * increment.numerator * moneyScale * (denominator / increment.denominator);
  const amounts = endowment.amounts.map((amount) => amount * growth + raise);
  return { ...endowment, amounts, denominator };
}

/** The mean amount, in money. */
export function shareOf(contest: Contest, endowment: Endowment): Fraction {
  const voters = BigInt(contest.election.voters.count);
  return Fraction.of(
    totalOf(contest, endowment),
    endowment.denominator * contest.moneyScale * voters,
  );
}

function totalOf({ profile, election }: Contest, { amounts, kinds }: Endowment): bigint {
  if (kinds === undefined) return amounts[0] * BigInt(election.voters.count);
  return kinds.reduce(
    (sum, kind, group) => sum + amounts[kind] * BigInt(profile.weights[group]),
    0n,
  );
}
