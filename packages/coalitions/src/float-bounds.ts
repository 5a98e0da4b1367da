import { approximateRatio, type Contest, sumOf } from '@pb/model/kit';

/**
 * A contest in doubles, for bounds. Money is measured in voters' shares, so that a group holds its
 * weight. Doubles only ever rule a branch out, and only by more than the slack.
 */
export class FloatBounds {
  readonly costs: Float64Array;
  /** By entry of the profile. */
  readonly utilities: Float64Array;
  /** A bound has about one term for each entry, each at most n, so it errs by less than this. */
  readonly moneySlack: number;
  /** Sums of utility over one ballot err by less. It is 0 where they are exact. */
  readonly utilitySlack: number;
  private readonly utilityUnit: bigint;

  constructor(private readonly contest: Contest) {
    const { profile, factors, costs, election } = contest;
    this.costs = Float64Array.from(costs, (cost) => this.money(cost));
    this.moneySlack =
      election.voters.count * (profile.projects.length + costs.length + 1024) * 2 ** -48;
    const most = profile.levels.reduce((a, b) => (a > b ? a : b), 1n) * sumOf(factors);
    const isExact = most < 2n ** 52n;
    this.utilityUnit = isExact ? 1n : most;
    this.utilitySlack = isExact ? 0 : (costs.length + 8) * 2 ** -48;
    const levels = profile.levels.map(Number);
    const roughFactors = factors.map(Number);
    this.utilities = new Float64Array(profile.projects.length);
    profile.projects.forEach((project, entry) => {
      const code = profile.levelCodes[entry];
      this.utilities[entry] = isExact
        ? levels[code] * roughFactors[project]
        : this.utility(profile.levels[code] * factors[project]);
    });
  }

  money(amount: bigint): number {
    const { budget, election } = this.contest;
    if (amount > budget) return Infinity;
    return amount <= 0n ? 0 : approximateRatio(amount * BigInt(election.voters.count), budget);
  }

  utility(amount: bigint): number {
    // A utility that counts must not vanish. The slack covers the difference.
    return amount === 0n ? 0 : Math.max(approximateRatio(amount, this.utilityUnit), 2 ** -500);
  }
}

const known = new WeakMap<Contest, FloatBounds>();

export function floatBoundsOf(contest: Contest): FloatBounds {
  const bounds = known.get(contest) ?? new FloatBounds(contest);
  known.set(contest, bounds);
  return bounds;
}
