import { Fraction, type PaidRound, type Round } from '@pb/model';
import { compareRatios, type Contest, LazyMinimum, type Ratio, Selection } from '@pb/model/kit';
import type { BalancesLeft } from '@pb/rule-mes/kit';
import { DeduplicatedBalances } from './deduplicated-balances.js';
import type { Rankers } from './rankings.js';

export interface LexicographicRound extends Round, Pick<PaidRound, 'levy' | 'time'> {
  /**
   * ρ of section 5.2, in the `equal-shares` phase. Voters who rank the project above `position`
   * (from 1) gave all they had, and those who rank it there gave up to `payment`.
   */
  readonly rho?: { readonly position: number; readonly payment: Fraction };
}

export interface LexicographicCount {
  readonly selection: Selection<LexicographicRound>;
  readonly balances: BalancesLeft;
  readonly share: Fraction;
}

/** ρ in the contest's units, with its position from 0. */
interface Price {
  readonly place: number;
  readonly payment: Ratio;
  /** The number of voters who pay it in full. */
  readonly payers: bigint;
}

/**
 * One run of lexicographic Equal Shares. It ends early if it overspends.
 *
 * @param course Gets each round's winner and position, and how many would pay in full for each
 * project at that position. As the share rises those who fall short only get fewer, so two shares
 * with one course have it in between. There every payment is affine in the share, and a winner that is
 * ahead at both ends is ahead throughout.
 */
export function countLexicographically(
  contest: Contest,
  rankers: Rankers,
  share: Fraction,
  course?: string[],
): LexicographicCount {
  const selection = new Selection<LexicographicRound>(contest);
  const balances = new DeduplicatedBalances(
    contest.profile.weights,
    share.times(Fraction.of(contest.moneyScale)),
  );
  const cheapest = new LazyMinimum<Price>(
    (a, b) => a.place - b.place || compareRatios(a.payment, b.payment),
  );

  function priceOf(project: number): Price | undefined {
    const { denominator } = balances;
    let missing = contest.costs[project] * denominator;
    if (missing === 0n) return { place: 0, payment: { numerator: 0n, denominator }, payers: 0n };
    for (const [place, groups] of rankers[project].entries()) {
      const holdings = balances.holdingsOf(groups);
      let payers = holdings.reduce((sum, { voters }) => sum + voters, 0n);
      for (const { amount, voters } of holdings) {
        if (amount * payers >= missing) {
          return {
            place,
            payment: { numerator: missing, denominator: denominator * payers },
            payers,
          };
        }
        missing -= amount * voters;
        payers -= voters;
      }
    }
    return undefined;
  }

  while (selection.left >= 0n) {
    const next = cheapest.find(selection.openProjects(), priceOf);
    if (next === undefined) break;
    const project = selection.choose(next.tied);
    const { place, payment } = next.key;
    if (course) {
      const prices = selection.openProjects().map(priceOf);
      course.push(
        `${project} ${place} ${prices.map((own) => (own?.place === place ? own.payers : '')).join()}`,
      );
    }
    for (const groups of rankers[project].slice(0, place)) balances.empty(groups);
    balances.charge(rankers[project][place], payment);
    const money = Fraction.of(payment.numerator, payment.denominator * contest.moneyScale);
    selection.fund(project, {
      phase: 'equal-shares',
      rho: { position: place + 1, payment: money },
    });
  }
  return { selection, balances, share };
}
