import { Fraction } from '@pb/model';
import {
  compareIntegers,
  compareRatios,
  type Contest,
  type Ratio,
  type ExactBalances,
} from '@pb/model/kit';

/** Supporters give up to `cap` for each level, which is α·ρ, and so raise `raised`, which is α·cost. */
export interface Offer {
  readonly cap: Ratio;
  readonly raised: Ratio;
}

const over = (a: Ratio, b: Ratio): Ratio => ({
  numerator: a.numerator * b.denominator,
  denominator: a.denominator * b.numerator,
});

export const alphaOf = (cost: bigint, raised: Ratio): Ratio => over(raised, Fraction.of(cost));

/** ρ for each level. Its arguments may come from different offers, to give a bound. */
export const priceOf = (cost: bigint, cap: Ratio, raised: Ratio): Ratio =>
  over(cap, alphaOf(cost, raised));

/** ρ/α for each level. */
export const ratingOf = (cost: bigint, cap: Ratio, raised: Ratio): Ratio =>
  over(priceOf(cost, cap, raised), alphaOf(cost, raised));

/**
 * For each supporter, poorest first, the offer at which their money just runs out. From the first
 * that would raise the whole cost on, it is the offer that raises just that, and the list ends.
 */
export function offersFor(contest: Contest, held: ExactBalances, project: number): Offer[] {
  const { balances, denominator } = held;
  const backers = [...held.backersOf(project)].sort((a, b) =>
    a.level === b.level
      ? compareIntegers(balances[a.group], balances[b.group])
      : compareIntegers(balances[a.group] * b.level, balances[b.group] * a.level),
  );
  const cost = contest.costs[project];
  const offers: Offer[] = [];
  let [given, levels] = [0n, contest.profile.supporters[project].score];
  for (const { group, voters, level } of backers) {
    const raised = {
      numerator: given * level + balances[group] * levels,
      denominator: denominator * level,
    };
    if (raised.numerator >= cost * raised.denominator) {
      return [
        ...offers,
        {
          cap: { numerator: cost * denominator - given, denominator: denominator * levels },
          raised: Fraction.of(cost),
        },
      ];
    }
    offers.push({ cap: { numerator: balances[group], denominator: denominator * level }, raised });
    given += voters * balances[group];
    levels -= voters * level;
  }
  return offers;
}

/** The offer with the least ρ/α, and of those the greatest α. Undefined if no supporter has money. */
export function bestOf(
  cost: bigint,
  offers: readonly Offer[],
): (Offer & { rating: Ratio }) | undefined {
  let best: ReturnType<typeof bestOf>;
  offers.forEach((offer, k) => {
    const isRepeat =
      offer.cap.numerator === offers[k + 1]?.cap.numerator &&
      offer.cap.denominator === offers[k + 1].cap.denominator;
    if (offer.cap.numerator === 0n || isRepeat) return;
    const rating = ratingOf(cost, offer.cap, offer.raised);
    if (!best || compareRatios(rating, best.rating) <= 0) best = { ...offer, rating };
  });
  return best;
}
