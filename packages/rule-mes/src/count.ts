import { compareRatios, type Ratio, Selection } from '@pb/model/kit';
import type { Endowment } from './endowment.js';
import { MARGIN, NONE } from './kernel/float-contest.js';
import { ImplicitBalances } from './implicit-balances.js';
import type { EqualSharesRound } from './outcome.js';
import type { CountContext } from './context.js';
import type { FloatInstance } from './float-instance.js';

/** A project with its exact price per level. */
export interface PricedProject {
  readonly project: number;
  readonly price: Ratio;
}

/**
 * One exact run of Definition 1. It may overspend if the endowment exceeds the budget. It can go on
 * buying only until the next use of its `FloatInstance`; what it has bought and its balances last.
 */
export class Count {
  readonly selection: Selection<EqualSharesRound>;
  readonly balances: ImplicitBalances;
  readonly purchases: PricedProject[] = [];
  private readonly floats: FloatInstance;

  constructor(context: CountContext, endowment: Endowment) {
    const { floats, given } = context;
    this.floats = floats;
    this.selection = new Selection(floats.contest, given);
    this.balances = new ImplicitBalances(floats, endowment);
    floats.space.calls.startPriceQueue(floats.priceQueue, 2 ** -20);
  }

  /** Buys until nothing is affordable, or until the budget is overspent. */
  run(onRound?: () => void): this {
    while (this.selection.left >= 0n) {
      const offers = this.offersUpTo();
      if (offers.length === 0) break;
      const project = this.selection.choose(offers.map((offer) => offer.project));
      this.buy(offers.filter((offer) => offer.project === project)[0]);
      onRound?.();
    }
    return this;
  }

  /** The offers with the least ρ or, if a ceiling is given, all whose ρ is at most its ρ. */
  offersUpTo(ceiling?: PricedProject): PricedProject[] {
    const { balances, selection } = this;
    const { priceQueue, space } = this.floats;
    const seen: PricedProject[] = [];
    let best = ceiling;
    for (;;) {
      const limit = best ? this.roughRho(best) * (1 + MARGIN) : Infinity;
      const project = space.calls.takeFirst(priceQueue, limit);
      if (project === NONE) break;
      if (!selection.isOpen(project)) continue;
      const price = balances.priceOf(project, space.calls.lowPriceOf(priceQueue, project));
      if (price === undefined) continue;
      const offer = { project, price };
      seen.push(offer);
      if (!ceiling && (!best || this.compare(offer, best) < 0)) best = offer;
    }
    for (const offer of seen) {
      space.calls.putBack(priceQueue, offer.project, this.roughRho(offer) * (1 - MARGIN));
    }
    return seen.filter((offer) => offer === best || (best && this.compare(offer, best) <= 0));
  }

  buy(offer: PricedProject): void {
    this.balances.pay(offer.project, offer.price);
    this.selection.fund(offer.project, { phase: 'equal-shares' });
    this.purchases.push(offer);
  }

  /** Compares two offers by ρ, exactly. */
  compare(a: PricedProject, b: PricedProject): number {
    return compareRatios(this.rhoOf(a), this.rhoOf(b));
  }

  /** ρ in the contest's units of money and utility. */
  rhoOf({ project, price }: PricedProject): Ratio {
    if (price.numerator === 0n) return price;
    return { ...price, denominator: price.denominator * this.floats.contest.factors[project] };
  }

  private roughRho({ project, price }: PricedProject): number {
    if (!this.balances.isTrusted) return 0;
    return this.floats.price(price) / this.floats.factors[project];
  }
}
