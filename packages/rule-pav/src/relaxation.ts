import { approximateRatio, type Contest } from '@pb/model/kit';

/**
 * Upper bounds on the PAV score, in doubles. Give each group a price λ. What its voters gain from
 * k more projects is at most λ·k plus the excess over λ of each term 1/j still open to them. That
 * gives every project a fixed worth, and the best fractional knapsack of those bounds the rest.
 * Any prices give a valid bound; subgradient steps make it tight.
 */
export class Relaxation {
  /** A bound errs by less than this: it has one term of at most n for each entry and project. */
  readonly slack: number;
  /** After `bound`, by project: its worth less its cost at the knapsack's marginal rate. */
  readonly margins: Float64Array;
  /** By project, a running mean of its part in the knapsack. */
  readonly parts: Float64Array;
  /** The score of the projects taken. */
  score = 0;
  private readonly costs: Float64Array;
  private readonly prices: Float64Array;
  private readonly funded: Int32Array;
  private readonly available: Int32Array;
  private readonly bought: Float64Array;
  private readonly worths: Float64Array;
  private readonly harmonic: Float64Array;

  constructor(private readonly contest: Contest) {
    const { profile, costs, election } = contest;
    this.costs = Float64Array.from(costs, (cost) => this.money(cost));
    this.slack = election.voters.count * (profile.projects.length + 64 * costs.length) * 2 ** -48;
    this.prices = new Float64Array(profile.count).fill(0.4);
    this.funded = new Int32Array(profile.count);
    this.available = new Int32Array(profile.count);
    this.bought = new Float64Array(profile.count);
    this.worths = new Float64Array(costs.length);
    this.margins = new Float64Array(costs.length);
    this.parts = new Float64Array(costs.length);
    this.harmonic = new Float64Array(costs.length + 1);
    for (let j = 1; j <= costs.length; j++) this.harmonic[j] = this.harmonic[j - 1] + 1 / j;
  }

  /** Counts a project as taken (1) or no longer (-1). */
  take(project: number, change: 1 | -1): void {
    for (const group of this.contest.profile.supporters[project].groups)
      this.funded[group] += change;
  }

  /**
   * A bound on the score when some of the open projects are added for at most `left`. It stops
   * early once it is below `target`.
   */
  bound(open: readonly number[], left: bigint, target: number, passes: number): number {
    const { funded, available, harmonic } = this;
    const { weights, supporters } = this.contest.profile;
    available.fill(0);
    for (const project of open) for (const group of supporters[project].groups) available[group]++;
    this.score = 0;
    for (let group = 0; group < funded.length; group++)
      this.score += weights[group] * harmonic[funded[group]];

    const order = [...open];
    const room = this.money(left);
    let best = Infinity;
    for (let pass = 0; pass < passes && best >= target; pass++) {
      const excess = this.excess();
      const { value, rate } = this.knapsack(order, room, pass === 0 ? 1 : 0.3);
      const bound = this.score + excess + value + this.slack;
      if (bound < best) {
        best = bound;
        for (const project of open)
          this.margins[project] = this.worths[project] - rate * this.costs[project];
      }
      this.step(0.5 / (1 + pass / 4));
    }
    return best;
  }

  /** In budgets. */
  private money(amount: bigint): number {
    const { budget } = this.contest;
    return amount === 0n ? 0 : amount > budget ? Infinity : approximateRatio(amount, budget);
  }

  private excess(): number {
    const { funded, available, prices, harmonic } = this;
    const { weights } = this.contest.profile;
    let total = 0;
    for (let group = 0; group < funded.length; group++) {
      if (available[group] === 0) continue;
      const have = funded[group];
      const most = have + available[group];
      // Outside the terms that are open to the group, a price gains nothing.
      const price = (prices[group] = Math.min(1 / (have + 1), Math.max(1 / most, prices[group])));
      const last = Math.min(most, Math.floor(1 / price));
      if (last > have)
        total += weights[group] * (harmonic[last] - harmonic[have] - price * (last - have));
    }
    return total;
  }

  /** Any rate ≥ 0 gives the bound rate × room + Σ max(0, worth − rate × cost); this picks the best. */
  private knapsack(order: number[], room: number, weight: number): { value: number; rate: number } {
    const { costs, worths, prices, bought, parts } = this;
    const { weights, supporters } = this.contest.profile;
    for (const project of order) {
      const { groups } = supporters[project];
      let worth = 0;
      for (let k = 0; k < groups.length; k++) worth += weights[groups[k]] * prices[groups[k]];
      worths[project] = worth;
    }
    order.sort((a, b) => costs[a] / worths[a] - costs[b] / worths[b]);
    bought.fill(0);
    let rate = 0;
    let rest = room;
    for (const project of order) {
      const part = rate > 0 ? 0 : costs[project] <= rest ? 1 : rest / costs[project];
      if (rate === 0 && part < 1) rate = Math.min(worths[project] / costs[project], 2 ** 200);
      rest -= costs[project];
      parts[project] += weight * (part - parts[project]);
      if (parts[project] < 0.01) continue;
      const { groups } = supporters[project];
      for (let k = 0; k < groups.length; k++) bought[groups[k]] += parts[project];
    }
    let value = rate * room;
    for (const project of order) value += Math.max(0, worths[project] - rate * costs[project]);
    return { value, rate };
  }

  /** Moves each price towards the term that the group's next project would be worth. */
  private step(size: number): void {
    const { funded, available, prices, bought } = this;
    for (let group = 0; group < funded.length; group++) {
      if (available[group] === 0) continue;
      const reached = funded[group] + bought[group];
      const price = prices[group];
      prices[group] =
        1 / Math.max(1e-3, 1 / price + size * (reached - Math.floor(1 / price + 1e-9)));
    }
  }
}
