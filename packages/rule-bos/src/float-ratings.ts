import { approximateRatio, type Contest, type ExactBalances } from '@pb/model/kit';
import { SumsByKey } from './sums-by-key.js';

/** Beyond 2^±200, doubles say nothing here. */
const SMALLEST = 2 ** -200;

/**
 * Bounds on every project's ρ/α in doubles, which rule most projects out of a round.
 *
 * Error bound. Balances, levels, costs and factors are each within a relative 2⁻⁵⁰. What a cap raises
 * is a sum of at most N terms that are not negative, and so within (N + 32)·2⁻⁵³. Supporters whom
 * rounding has sorted the wrong way round change it by no more. A rating is a cap over the square of
 * that, and the cap that raises the whole cost is found for a cost that is too low or too high by as
 * much. Hence `slack`, which is four times the sum of these.
 */
export class FloatRatings {
  /** By group, in shares. A balance that is not zero is at least `SMALLEST` in the first, and so or zero in the second. */
  private readonly most: Float64Array;
  private readonly least: Float64Array;
  private readonly levels: Float64Array;
  private readonly isTrusted: boolean;
  private readonly levelsAt: SumsByKey;

  constructor(private readonly contest: Contest) {
    const { profile, budget, costs, factors } = contest;
    this.most = new Float64Array(profile.count).fill(1);
    this.least = this.most.slice();
    this.levels = Float64Array.from(profile.levels, Number);
    this.levelsAt = new SumsByKey(
      profile.supporters.reduce((most, { groups }) => Math.max(most, groups.length), 1),
    );
    this.isTrusted =
      budget > 0n &&
      [budget, ...costs, ...factors, ...profile.levels].every((amount) => amount < 2n ** 100n);
  }

  /** Takes over the balances of a project's supporters. */
  update(project: number, lower: ExactBalances, upper: ExactBalances): void {
    if (!this.isTrusted) return;
    const { profile, budget, election } = this.contest;
    const share = lower.denominator * budget;
    const inShares = (amount: bigint): number =>
      approximateRatio(amount, share) * election.voters.count;
    for (const group of profile.supporters[project].groups) {
      const [low, high] = [lower.balances[group], upper.balances[group]];
      this.most[group] = high === 0n ? 0 : Math.max(inShares(high), SMALLEST);
      const least = low === high ? this.most[group] : inShares(low);
      this.least[group] = least > SMALLEST ? least : 0;
    }
  }

  /** Undefined if no supporter has money. */
  floorOf(project: number): number | undefined {
    if (!this.isTrusted || this.contest.costs[project] === 0n) return 0;
    const rating = this.rate(project, this.most, -1);
    return rating === Infinity ? undefined : rating;
  }

  /** Undefined if there is no bound. */
  ceilingOf(project: number): number | undefined {
    if (this.contest.costs[project] === 0n) return 0;
    const rating = this.isTrusted ? this.rate(project, this.least, 1) : Infinity;
    return rating === Infinity ? undefined : rating;
  }

  private rate(project: number, balances: Float64Array, side: -1 | 1): number {
    const { profile, costs, factors, budget, election } = this.contest;
    const { groups } = profile.supporters[project];
    const error = (groups.length + 32) * 2 ** -51;
    const cost = approximateRatio(costs[project], budget) * election.voters.count;
    const wanted = cost * (1 + side * error);
    const { caps, levelsFrom } = this.capsOf(project, balances);
    let [best, raised] = [Infinity, 0];
    for (let k = 0; k < caps.length && raised < wanted; k++) {
      const below = k > 0 ? caps[k - 1] : 0;
      const more = (caps[k] - below) * levelsFrom[k];
      const rating =
        raised + more < wanted
          ? caps[k] * (cost / (raised + more)) ** 2
          : below + (wanted - raised) / levelsFrom[k];
      best = Math.min(best, rating);
      raised += more;
    }
    const slack = 16 * error;
    return (best / Number(factors[project])) * (1 + side * slack);
  }

  /** The caps at which supporters' money runs out, rising, and the levels of those who still pay up to each. */
  private capsOf(
    project: number,
    balances: Float64Array,
  ): { caps: Float64Array; levelsFrom: Float64Array } {
    const { supporters, weights } = this.contest.profile;
    const { groups, levelCodes } = supporters[project];
    const { levelsAt, levels } = this;
    levelsAt.clear();
    for (let k = 0; k < groups.length; k++) {
      const [balance, level] = [balances[groups[k]], levels[levelCodes[k]]];
      if (balance > 0) levelsAt.add(balance / level, level * weights[groups[k]]);
    }
    const caps = levelsAt.sortedKeys();
    const levelsFrom = new Float64Array(caps.length + 1);
    for (let k = caps.length - 1; k >= 0; k--)
      levelsFrom[k] = levelsFrom[k + 1] + levelsAt.get(caps[k]);
    return { caps, levelsFrom };
  }
}
