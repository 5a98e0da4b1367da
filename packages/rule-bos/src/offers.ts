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

interface EqualSupporters {
  readonly balance: bigint;
  readonly level: bigint;
  groups: number;
  voters: number;
}

/** A project's supporters by balance and level, poorest for their level first. */
function equalSupporters(
  { profile }: Contest,
  { balances }: ExactBalances,
  project: number,
): EqualSupporters[] {
  const { groups, levelCodes } = profile.supporters[project];
  const all: EqualSupporters[] = [];
  const byLevel: Map<bigint, EqualSupporters>[] = [];
  groups.forEach((group, k) => {
    const [balance, code] = [balances[group], levelCodes[k]];
    const byBalance = (byLevel[code] ??= new Map());
    let equal = byBalance.get(balance);
    if (!equal) {
      all.push((equal = { balance, level: profile.levels[code], groups: 0, voters: 0 }));
      byBalance.set(balance, equal);
    }
    equal.groups++;
    equal.voters += profile.weights[group];
  });
  return all.sort((a, b) =>
    a.level === b.level
      ? compareIntegers(a.balance, b.balance)
      : compareIntegers(a.balance * b.level, b.balance * a.level),
  );
}

/**
 * For each supporter, poorest first, the offer at which their money just runs out. From the first
 * that would raise the whole cost on, it is the offer that raises just that, and the list ends.
 */
export function offersFor(contest: Contest, held: ExactBalances, project: number): Offer[] {
  const { denominator } = held;
  const cost = contest.costs[project];
  const offers: Offer[] = [];
  let [given, levels] = [0n, contest.profile.supporters[project].score];
  for (const { balance, level, groups, voters } of equalSupporters(contest, held, project)) {
    const raised = {
      numerator: given * level + balance * levels,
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
    // Equal supporters make the same offer, and its users tell that by its identity.
    const offer = { cap: { numerator: balance, denominator: raised.denominator }, raised };
    for (let k = 0; k < groups; k++) offers.push(offer);
    given += BigInt(voters) * balance;
    levels -= BigInt(voters) * level;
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
    if (offer.cap.numerator === 0n || offer === offers[k + 1]) return;
    const rating = ratingOf(cost, offer.cap, offer.raised);
    if (!best || compareRatios(rating, best.rating) <= 0) best = { ...offer, rating };
  });
  return best;
}
