import { FloatContest, FloatProject } from './float-contest.js';
import { chargeAlike } from './passes.js';

/**
 * Bounds what a count spends, from a top price for each project that it may buy.
 *
 * The sum of their costs is one bound, but it ignores that projects in doubt compete for the same
 * money. Another is that each voter pays at most their share, and at most those prices. Any split
 * of the projects between the two ways gives a bound too. This begins with all by the voters, and
 * moves a project over if that lowers the bound.
 *
 * Error bound. What a voter owes is a sum of at most K charges of at most L·M, as in
 * `FloatBalances`, and some are taken back. Each of these 2K updates errs by less than 2⁻⁴⁹ of
 * K·L·M. The final sum has no negative term, and errs by less than 2⁻²⁵ of itself for 2²⁷ groups.
 */
export class Spending {
  /** By project; 0 for one that is not bought. */
  readonly prices: Float64Array;
  private readonly owed: Float64Array;

  constructor(private readonly contest: FloatContest) {
    this.prices = new Float64Array(contest.columns.length);
    this.owed = new Float64Array(contest.weights.length);
  }

  /** @param share No voter starts with more. */
  bound(share: f64): f64 {
    const columns = this.contest.columns;
    const weights = this.contest.weights;
    const prices = this.prices;
    const owed = this.owed;
    for (let group = 0; group < weights.length; group++) owed[group] = 0;
    for (let project = 0; project < columns.length; project++) {
      if (prices[project] > 0) this.add(columns[project], prices[project]);
    }
    let bound: f64 = 0;
    for (let project = columns.length - 1; project >= 0; project--) {
      const column = columns[project];
      // Only a project in doubt, whose price is the whole share, is worth the try.
      if (prices[project] < share || this.relief(column, prices[project], share) <= column.cost)
        continue;
      this.add(column, -prices[project]);
      bound += column.cost;
    }
    const longest: f64 = this.contest.longestBallot;
    const doubt = 16 * Number.EPSILON * longest * longest * this.contest.spread * share;
    for (let group = 0; group < weights.length; group++) {
      bound += weights[group] * (Math.min(Math.abs(owed[group]), share) + doubt);
    }
    return bound * (1 + 1e-7);
  }

  private add(column: FloatProject, price: f64): void {
    const groups = column.groups;
    const levels = this.contest.levels;
    const owed = this.owed;
    if (column.codes.length === 0) chargeAlike(groups, owed, -price);
    else for (let k = 0; k < groups.length; k++) owed[groups[k]] += levels[column.codes[k]] * price;
  }

  /** How much less the voters could pay without a project. */
  private relief(column: FloatProject, price: f64, share: f64): f64 {
    const groups = column.groups;
    const owed = this.owed;
    let relief: f64 = 0;
    for (let k = 0; k < groups.length; k++) {
      const level = column.codes.length > 0 ? this.contest.levels[column.codes[k]] : 1.0;
      const spare = share - owed[groups[k]] + level * price;
      relief += column.weights[k] * (spare + Math.abs(spare));
    }
    return relief / 2;
  }
}
