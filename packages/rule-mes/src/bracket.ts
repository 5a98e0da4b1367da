import type { Endowment } from './endowment.js';
import { Frontier, NONE } from './frontier.js';
import { MARGIN, MAX_CHARGES, Purses } from './purses.js';
import type { Setting } from './setting.js';

/** A project that may be bought, but is not yet known to be. */
interface Pending {
  readonly project: number;
  /** If it is bought, it is at this price or more. */
  readonly lowPrice: number;
  /** What the poor purses have been charged for it, and the ρ of that price. */
  price: number;
  rho: number;
  charges: number;
  /** The version of the poor purses at which that price was enough. */
  checkedAt: number;
}

/**
 * Finds a set of projects that holds the winners of every endowment from `low` to `high`, however
 * ties are broken. Gives undefined if that set does not fit in the budget or, for a single
 * endowment, `overspends` if the count certainly does.
 *
 * ρ never falls during a count, so it can serve as a clock. Two sets of purses enclose the true
 * balances at every time. The rich start at `high`, and pay the lowest possible price for a project
 * once it has certainly been bought. The poor start at `low`, and pay the highest possible price as
 * soon as it may have been.
 *
 * - A project is not bought before the rich can afford it. At that time it becomes *possible*.
 * - A possible project has been bought by time t if the poor can afford it at t, having paid for
 *   everything else that is possible by t. It is then *certain*. Taking the pending project with
 *   the least t first makes the charges for the others high enough: what is bought by t has ρ ≤ t.
 * - If the poor cannot afford it, it stays in doubt, and its supporters' poor purses are emptied.
 */
export function possibleWinners(
  setting: Setting,
  low: Endowment,
  high: Endowment,
): Set<number> | 'overspends' | undefined {
  const { sketch } = setting;
  const { costs, conflicts } = sketch.contest;
  const [rich, poor] = [
    new Purses(sketch, high, sketch.scratch[0]),
    new Purses(sketch, low, sketch.scratch[1]),
  ];
  if (!rich.isTrusted || !poor.isTrusted) return undefined;
  // Prices are uncertain by about the width of the range, so more precision than this is wasted.
  const precision = Math.min(1 - poor.topPrice / rich.topPrice, 0.1) / 32 + 2 ** -40;
  const frontier = new Frontier(rich, setting, 32 * precision);
  const possible = new Set<number>();
  const excluded = new Set<number>();
  const pending: Pending[] = [];
  let { left } = setting;
  let leftAtMost = left;

  /** Charges the poor enough to buy the project, and puts it in line for its time. */
  function secure(entry: Pending): void {
    const column = sketch.columns[entry.project];
    const guess = entry.charges === 0 ? entry.lowPrice * (1 + 4 * precision) : entry.price;
    const price =
      column.cost === 0
        ? 0
        : poor.priceAtMost(column, guess, entry.price, precision * 2 ** entry.charges);
    if (price > entry.price) {
      if (price === Infinity || entry.charges === MAX_CHARGES - 1) return doubt(entry);
      poor.charge(column, price - entry.price);
      entry.price = price;
      entry.rho = (price / column.factor) * (1 + MARGIN);
      entry.charges++;
    }
    entry.checkedAt = poor.version;
    let place = pending.length;
    for (; place > 0 && pending[place - 1].rho < entry.rho; place--)
      pending[place] = pending[place - 1];
    pending[place] = entry;
  }

  function doubt({ project, price }: Pending): void {
    poor.charge(sketch.columns[project], poor.topPrice - price);
  }

  for (;;) {
    const next = pending.at(-1);
    const project = frontier.take(next ? next.rho * (1 + 2 * MARGIN) : Infinity);
    if (project !== NONE) {
      if (excluded.has(project)) continue;
      possible.add(project);
      left -= costs[project];
      if (left < 0n && low !== high) return undefined;
      const lowPrice = frontier.bounds[project] * sketch.columns[project].factor;
      secure({ project, lowPrice, price: 0, rho: 0, charges: 0, checkedAt: -1 });
      continue;
    }
    if (next === undefined) return left < 0n ? undefined : possible;
    pending.pop();
    const rivals = conflicts[next.project];
    if (rivals.length > 0 && rivals.some((other) => possible.has(other))) doubt(next);
    else if (next.checkedAt !== poor.version) secure(next);
    else {
      leftAtMost -= costs[next.project];
      if (leftAtMost < 0n) return 'overspends';
      rich.charge(sketch.columns[next.project], next.lowPrice);
      for (const other of rivals) excluded.add(other);
    }
  }
}
