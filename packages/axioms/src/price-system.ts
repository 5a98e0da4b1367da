import {
  type Election,
  Fraction,
  type Numeric,
  OptionError,
  projectIndex,
  toFraction,
  voterIndex,
} from '@pb/model';
import { levelsOf, overCommonDenominator, quote, sumOf } from '@pb/model/kit';
import { type Audited, type AxiomOptions, type Subject, subjectFor, subjectOf } from './subject.js';

/** A price system of Definition 9. A voter who is not listed pays nothing. */
export interface PriceSystem {
  /** b′/n: what each voter starts with. */
  readonly share: Numeric;
  /** Each of these voters makes each of these payments. */
  readonly payers: readonly {
    readonly voters: readonly string[];
    readonly payments: readonly { readonly project: string; readonly amount: Numeric }[];
  }[];
}

/** Checks exactly whether a price system supports an outcome. If not, `reason` names the condition. */
export function checkPriceSystem(
  election: Election,
  outcome: Audited,
  system: PriceSystem,
  options: AxiomOptions = {},
): { readonly supports: boolean; readonly reason?: string } {
  const subject = subjectFor('priceability', subjectOf(election, outcome, options));
  const reason = brokenCondition(subject, system);
  return reason === undefined ? { supports: true } : { supports: false, reason };
}

export function brokenCondition(
  { contest, winners, losers }: Subject,
  system: PriceSystem,
): string | undefined {
  const { election, profile, factors, costs, budget, moneyScale } = contest;
  const amounts = system.payers.flatMap(({ payments }) =>
    payments.map(({ amount }) => toFraction(amount, 'a payment')),
  );
  // Over one denominator, all that follows is a sum of integers.
  const { numerators, denominator } = overCommonDenominator([
    toFraction(system.share, 'the share'),
    ...amounts,
  ]);
  const [share] = numerators;
  const compare = (amount: bigint, units: bigint): number =>
    Fraction.of(amount * moneyScale - units * denominator).sign;
  const name = (project: number): string => `project ${quote(election.projects[project].id)}`;
  if (compare(share * BigInt(election.voters.count), budget) < 0)
    return 'the shares add up to less than the budget';

  const received = costs.map(() => 0n);
  const spentBy = new Array<bigint>(profile.count).fill(0n);
  const listed = new Uint8Array(election.voters.count);
  let next = 1;
  for (const { voters, payments } of system.payers) {
    const projects = payments.map(({ project }) => projectIndex(election, project));
    const paid = numerators.slice(next, (next += payments.length));
    const total = sumOf(paid);
    projects.forEach((project, k) => (received[project] += paid[k] * BigInt(voters.length)));
    for (const id of voters) {
      const voter = voterIndex(election, id);
      if (listed[voter]++ > 0)
        throw new OptionError(`voter ${quote(id)} is listed twice in the price system`);
      const levels = levelsOf(profile, profile.groupOf[voter]);
      const unwanted = projects.find((c, k) => paid[k] > 0n && !(levels.has(c) && factors[c] > 0n));
      if (paid.some((amount) => amount < 0n)) return `voter ${quote(id)} has a negative payment`;
      if (unwanted !== undefined)
        return `C1: voter ${quote(id)} pays for ${name(unwanted)} but gains nothing from it`;
      if (total > share) return `C2: voter ${quote(id)} pays more than the share`;
      spentBy[profile.groupOf[voter]] += total;
    }
  }
  for (const [project, amount] of received.entries()) {
    if (winners.has(project) && compare(amount, costs[project]) !== 0)
      return `C3: the payments for ${name(project)} are not its cost`;
    if (!winners.has(project) && amount > 0n) return `C4: ${name(project)} lost, but is paid for`;
  }
  const affordable = losers.find((project) => {
    const { groups, voters } = profile.supporters[project];
    const kept = groups.reduce((sum, group) => sum - spentBy[group], share * BigInt(voters));
    return factors[project] > 0n && compare(kept, costs[project]) > 0;
  });
  return affordable === undefined
    ? undefined
    : `C5: the supporters of ${name(affordable)} keep more than it costs`;
}
