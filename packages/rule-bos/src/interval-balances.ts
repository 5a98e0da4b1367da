import { Fraction } from '@pb/model';
import {
  compareRatios,
  type Contest,
  equalShareOf,
  type Ratio,
  ExactBalances,
} from '@pb/model/kit';
import { alphaOf, bestOf, type Offer, offersFor, priceOf, ratingOf } from './offers.js';

export interface Range {
  readonly low: Ratio;
  readonly high: Ratio;
}

/** Bounds on a project's ρ/α. `high` is absent if its supporters may have no money. */
export interface Rating {
  readonly low: Ratio;
  readonly high?: Ratio;
}

/**
 * Balances between a lower and an upper bound. Each round with α < 1 can double the length of exact
 * balances, so they are exact only while they are short. After that, prices are rounded outwards.
 * Richer supporters never make ρ/α worse, so the two bounds on balances give bounds on it.
 */
export class IntervalBalances {
  readonly lower: ExactBalances;
  upper: ExactBalances;

  /** @param bits The length of the denominator from which on it stops growing. */
  constructor(
    private readonly contest: Contest,
    private readonly bits: number,
  ) {
    this.lower = this.upper = new ExactBalances(contest, equalShareOf(contest.election));
  }

  /** Undefined if no supporter has money. */
  rate(project: number): Rating | undefined {
    const { contest, lower, upper } = this;
    if (contest.costs[project] === 0n) return { low: Fraction.ZERO, high: Fraction.ZERO };
    const under = (held: ExactBalances): Ratio | undefined => {
      const rating = bestOf(contest.costs[project], offersFor(contest, held, project))?.rating;
      return rating && { ...rating, denominator: rating.denominator * contest.factors[project] };
    };
    const low = under(upper);
    return low && { low, high: lower === upper ? low : under(lower) };
  }

  /** Charges for a project whose rating has both bounds. Gives its price and, if it is known exactly, α. */
  buy(project: number): { price: Range; alpha?: Ratio } {
    if (this.contest.costs[project] === 0n)
      return { price: { low: Fraction.ZERO, high: Fraction.ZERO }, alpha: Fraction.ONE };
    const bought = this.quote(project);
    const { low, high } = bought.price;
    const { lower } = this;
    if (lower === this.upper && 4 * lower.denominator.toString(16).length < this.bits) {
      lower.charge(project, lower.admit(low));
      return bought;
    }
    if (lower === this.upper) this.upper = lower.copy();
    lower.charge(
      project,
      (high.numerator * lower.denominator + high.denominator - 1n) / high.denominator,
    );
    this.upper.charge(project, (low.numerator * lower.denominator) / low.denominator);
    return bought;
  }

  private quote(project: number): { price: Range; alpha?: Ratio } {
    const { contest, lower, upper } = this;
    const cost = contest.costs[project];
    const least = offersFor(contest, lower, project);
    const best = bestOf(cost, least) as NonNullable<ReturnType<typeof bestOf>>;
    const price = priceOf(cost, best.cap, best.raised);
    if (lower === upper)
      return { price: { low: price, high: price }, alpha: alphaOf(cost, best.raised) };

    return {
      price: priceBetween(
        contest,
        project,
        least,
        offersFor(contest, upper, project),
        best.rating,
        upper,
      ),
    };
  }
}

/**
 * Bounds on the price, from the offers under the least and the most money. The true k-th offer lies
 * between the two k-th ones, and the price is that of one which may rate as well as `ceiling`.
 */
function priceBetween(
  contest: Contest,
  project: number,
  least: readonly Offer[],
  most: readonly Offer[],
  ceiling: Ratio,
  upper: ExactBalances,
): Range {
  const cost = contest.costs[project];
  const isWhole = (raised: Ratio): boolean => compareRatios(raised, Fraction.of(cost)) >= 0;
  const last = least[least.length - 1];
  let richest = 0n;
  for (const group of contest.profile.supporters[project].groups)
    if (upper.balances[group] > richest) richest = upper.balances[group];
  const topCap = isWhole(last.raised)
    ? last.cap
    : { numerator: richest, denominator: upper.denominator };

  const prices = least.flatMap((low, k): Ratio[] => {
    const high = most[Math.min(k, most.length - 1)];
    if (low === least[k - 1] && high === most[Math.min(k - 1, most.length - 1)]) return [];
    // The cap that raises the whole cost is the one that falls as the money rises.
    const [lowCap, highCap] = isWhole(high.raised)
      ? [lesser(low.cap, high.cap), topCap]
      : [low.cap, high.cap];
    if (highCap.numerator === 0n || compareRatios(ratingOf(cost, lowCap, high.raised), ceiling) > 0)
      return [];
    // A cap raises at most what all would give in full, so one near zero rates badly.
    const inFull = {
      ...highCap,
      numerator: highCap.numerator * contest.profile.supporters[project].score,
    };
    if (compareRatios(ratingOf(cost, highCap, inFull), ceiling) > 0) return [];
    return [
      priceOf(cost, lowCap, high.raised),
      low.raised.numerator > 0n ? priceOf(cost, highCap, low.raised) : ceiling,
    ];
  });
  return {
    low: prices.reduce(lesser),
    high: prices.reduce((a, b) => (lesser(a, b) === a ? b : a)),
  };
}

function lesser(a: Ratio, b: Ratio): Ratio {
  return compareRatios(a, b) <= 0 ? a : b;
}
