import { Fraction, type Payment, projectIndex } from '@pb/model';
import { type Contest, levelsOf } from '@pb/model/kit';
import type { Endowment } from './endowment.js';
import type { EqualSharesRound } from './outcome.js';

/** Follows one voter's balance through the rounds. */
export function paymentsOf(
  contest: Contest,
  { amounts, kinds, denominator }: Endowment,
  rounds: readonly EqualSharesRound[],
  voter: number,
): Payment[] {
  const group = contest.profile.groupOf[voter];
  const levels = levelsOf(contest.profile, group);
  const payments: Payment[] = [];
  let balance = Fraction.of(amounts[kinds?.[group] ?? 0], denominator * contest.moneyScale);
  let earned = Fraction.ZERO;
  for (const { project, rho, levy, time } of rounds) {
    const index = projectIndex(contest.election, project);
    const level = levels.get(index);
    let amount = Fraction.ZERO;
    if (rho && level) {
      const utility = Fraction.of(level * contest.factors[index], contest.utilityScale);
      amount = Fraction.min(balance, utility.times(rho));
    } else if (levy) {
      amount = level ? balance : Fraction.min(balance, levy);
    } else if (time && level) {
      amount = balance = balance.plus(time).minus(earned);
      earned = time;
    }
    if (amount.sign === 0) continue;
    balance = balance.minus(amount);
    payments.push({ project, amount });
  }
  return payments;
}
