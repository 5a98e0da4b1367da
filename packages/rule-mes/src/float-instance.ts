import { binary } from '#binary';
import {
  approximateRatio,
  type Contest,
  type Handle,
  Kernel,
  type Ratio,
  type Workspace,
} from '@pb/model/kit';
import type { Endowment } from './endowment.js';
import type { RangeCount } from './kernel/range-count.js';
import * as source from './kernel/calls.js';
import type { PriceQueue } from './kernel/price-queue.js';
import type { FloatBalances } from './kernel/float-balances.js';
import type { Shortfall } from './kernel/shortfall.js';
import type { FloatContest } from './kernel/float-contest.js';

/** Quantities within 2^±200 can be multiplied and divided a few times without leaving doubles. */
const isModerate = (value: number): boolean => value >= 2 ** -200 && value <= 2 ** 200;

const kernel = /* @__PURE__ */ new Kernel(source, binary);

/**
 * A contest in doubles, set up in the kernel. Its balances and its price queue serve one count
 * at a time: starting another ends the one before.
 */
export class FloatInstance {
  readonly space: Workspace<typeof source>;
  /** A single count uses the upper balances. */
  readonly upper: Handle<FloatBalances>;
  readonly lower: Handle<FloatBalances>;
  readonly priceQueue: Handle<PriceQueue>;
  readonly rangeCount: Handle<RangeCount>;
  readonly shortfall: Handle<Shortfall>;
  /** By project: price = ρ × factor. */
  readonly factors: readonly number[];
  /** False if some quantity is too extreme for doubles. Everything is then decided exactly. */
  private isUsable = true;
  private readonly moneyUnit: bigint;
  private readonly levelUnit: bigint;

  /** @param open The projects that may be funded at the start. */
  constructor(
    readonly contest: Contest,
    open: readonly number[],
    funded: readonly number[] = [],
  ) {
    const { profile, budget, factors } = contest;
    this.moneyUnit = budget > 0n ? budget : 1n;
    const positive = profile.levels.filter((level) => level > 0n);
    this.levelUnit = positive.reduce((a, b) => (a < b ? a : b), positive[0] ?? 1n);
    const factorUnit = factors.reduce((a, b) => (a > b ? a : b), 1n);
    this.factors = factors.map((factor) =>
      factor > 0n ? approximateRatio(factor, factorUnit) : 1,
    );

    const space = (this.space = kernel.open(bytesFor(contest)));
    const { calls } = space;
    const table = this.tabulate(open, funded);
    this.upper = calls.newBalances(table);
    this.lower = calls.newBalances(table);
    this.priceQueue = calls.newPriceQueue(this.upper);
    this.rangeCount = calls.newRangeCount(this.upper, this.lower, this.priceQueue);
    this.shortfall = calls.newShortfall(
      this.upper,
      space.put(profile.offsets),
      space.put(profile.projects),
      space.put(profile.levels.length > 1 ? profile.levelCodes : new Int32Array(0)),
      space.put(Float64Array.from(profile.levels, Number)),
    );
  }

  money(numerator: bigint, denominator: bigint): number {
    return approximateRatio(numerator, denominator * this.moneyUnit);
  }

  price({ numerator, denominator }: Ratio): number {
    return this.money(numerator * this.levelUnit, denominator);
  }

  /** Starts a set of balances with an endowment, and says whether doubles can be trusted with it. */
  fill(held: Handle<FloatBalances>, { amounts, denominator, kinds }: Endowment): boolean {
    const { calls } = this.space;
    const starts = amounts.map((amount) => this.money(amount, denominator));
    const least = starts.reduce((a, b) => Math.min(a, b));
    const most = starts.reduce((a, b) => Math.max(a, b));
    const balances = this.space.doubles(calls.balancesOf(held)).fill(starts[0]);
    kinds?.forEach((kind, group) => (balances[group] = starts[kind]));
    const isTrusted = this.isUsable && isModerate(most);
    calls.startBalances(held, least, most, isTrusted);
    return isTrusted;
  }

  private tabulate(open: readonly number[], funded: readonly number[]): Handle<FloatContest> {
    const { space, factors, levelUnit } = this;
    const { profile, costs, constraints } = this.contest;
    const { conflicts, caps, capsOf } = constraints;
    const levels = Float64Array.from(profile.levels, (level) => approximateRatio(level, levelUnit));
    const spread = levels.reduce((a, b) => Math.max(a, b), 1);
    this.isUsable = isModerate(spread);
    const { weights, longestBallot } = profile;
    const table = space.calls.newContest(
      space.put(weights),
      space.put(levels),
      spread,
      longestBallot,
      space.put(
        Float64Array.from(caps, (_, cap) => this.money(constraints.roomIn(cap, funded), 1n)),
      ),
      caps.length,
    );
    const none = space.put(new Int32Array(0));
    const columns = profile.supporters.map(({ groups, levelCodes }, project) =>
      space.calls.addProject(
        table,
        space.put(groups),
        levels.length > 1 ? space.put(levelCodes) : none,
        conflicts[project].length > 0 ? space.put(Int32Array.from(conflicts[project])) : none,
        capsOf[project].length > 0 ? space.put(Int32Array.from(capsOf[project])) : none,
      ),
    );
    for (const project of open) {
      const { score, voters } = profile.supporters[project];
      const cost = approximateRatio(costs[project], this.moneyUnit);
      const totalLevels = approximateRatio(score, levelUnit);
      space.calls.openProject(columns[project], cost, factors[project], totalLevels, voters);
      this.isUsable &&= costs[project] === 0n || (isModerate(cost) && isModerate(factors[project]));
    }
    return table;
  }
}

/** An entry is there by group, and by project with a weight. A group has three amounts and four integers. */
function bytesFor({ profile, constraints: { conflicts, capsOf, caps } }: Contest): number {
  const entries = profile.projects.length * (profile.levels.length > 1 ? 5 : 3);
  const rivals = [...conflicts, ...capsOf].reduce(
    (sum, { length }) => sum + length,
    6 * caps.length,
  );
  const integers = entries + rivals + 10 * profile.count + 4 * profile.levels.length;
  return 4 * integers + 512 * conflicts.length + 4096;
}
