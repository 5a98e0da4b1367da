import { compareRatios, type Ratio, Selection } from '@pb/model/kit';
import type { Endowment } from './endowment.js';
import { MARGIN, NONE } from './kernel/table.js';
import { Ledger } from './ledger.js';
import type { EqualSharesRound } from './outcome.js';
import type { Setting } from './setting.js';
import type { Sketch } from './sketch.js';

/** A project with its exact price per level. */
export interface Offer {
  readonly project: number;
  readonly price: Ratio;
}

/**
 * One exact run of Definition 1. It may overspend if the endowment exceeds the budget. It can go on
 * buying only until the next use of its sketch; what it has bought and its balances last.
 */
export class Count {
  readonly selection: Selection<EqualSharesRound>;
  readonly ledger: Ledger;
  readonly purchases: Offer[] = [];
  private readonly sketch: Sketch;

  constructor(setting: Setting, endowment: Endowment) {
    const { sketch, given } = setting;
    this.sketch = sketch;
    this.selection = new Selection(sketch.contest, given);
    this.ledger = new Ledger(sketch, endowment);
    sketch.space.calls.startFrontier(sketch.frontier, 2 ** -20);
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
  offersUpTo(ceiling?: Offer): Offer[] {
    const { ledger, selection } = this;
    const { frontier, space } = this.sketch;
    const seen: Offer[] = [];
    let best = ceiling;
    for (;;) {
      const limit = best ? this.roughRho(best) * (1 + MARGIN) : Infinity;
      const project = space.calls.takeFirst(frontier, limit);
      if (project === NONE) break;
      if (!selection.isOpen(project)) continue;
      const price = ledger.priceOf(project, space.calls.lowPriceOf(frontier, project));
      if (price === undefined) continue;
      const offer = { project, price };
      seen.push(offer);
      if (!ceiling && (!best || this.compare(offer, best) < 0)) best = offer;
    }
    for (const offer of seen) {
      space.calls.putBack(frontier, offer.project, this.roughRho(offer) * (1 - MARGIN));
    }
    return seen.filter((offer) => offer === best || (best && this.compare(offer, best) <= 0));
  }

  buy(offer: Offer): void {
    this.ledger.pay(offer.project, offer.price);
    this.selection.fund(offer.project, { phase: 'equal-shares' });
    this.purchases.push(offer);
  }

  /** Compares two offers by ρ, exactly. */
  compare(a: Offer, b: Offer): number {
    return compareRatios(this.rhoOf(a), this.rhoOf(b));
  }

  /** ρ in the contest's units of money and utility. */
  rhoOf({ project, price }: Offer): Ratio {
    if (price.numerator === 0n) return price;
    return { ...price, denominator: price.denominator * this.sketch.contest.factors[project] };
  }

  private roughRho({ project, price }: Offer): number {
    if (!this.ledger.isTrusted) return 0;
    return this.sketch.price(price) / this.sketch.factors[project];
  }
}
