import { approximateRatio, type Contest, type Ratio } from '@pb/model/kit';

/** Quantities within 2^±200 can be multiplied and divided a few times without leaving doubles. */
export const isModerate = (value: number): boolean => value >= 2 ** -200 && value <= 2 ** 200;

/** One project in doubles, with what a pass over its supporters reads side by side. */
export interface Column {
  readonly cost: number;
  /** price = ρ × factor, where the price is what a supporter owes for each level. */
  readonly factor: number;
  /** The sum of all supporters' levels. */
  readonly totalLevels: number;
  readonly voters: number;
  readonly groups: Int32Array;
  /** The level of each of those groups. Absent when all levels are 1. */
  readonly levels?: Float64Array;
}

/**
 * A contest in doubles, each within a relative 2⁻⁵¹ of the truth. Money is measured in budgets and
 * levels in the lowest level, so that no common scale of money or utility can overflow.
 */
export class Sketch {
  readonly columns: readonly Column[];
  /** The highest level. */
  readonly spread: number;
  readonly longestBallot: number;
  /** False if some quantity is too extreme for doubles. Everything is then decided exactly. */
  readonly isUsable: boolean;
  /** Room for the two sets of purses of a bracket, which Add1 needs again and again. */
  readonly scratch: readonly Float64Array[];
  /** 0, 1, 2, … for as many supporters as any project has. */
  readonly inOrder: Int32Array;
  private readonly moneyUnit: bigint;
  private readonly levelUnit: bigint;

  constructor(readonly contest: Contest) {
    const { profile, budget, costs, factors, candidates } = contest;
    this.moneyUnit = budget > 0n ? budget : 1n;
    const positive = profile.levels.filter((level) => level > 0n);
    this.levelUnit = positive.reduce((a, b) => (a < b ? a : b), positive[0] ?? 1n);
    const levels = profile.levels.map((level) => approximateRatio(level, this.levelUnit));
    this.spread = levels.reduce((a, b) => Math.max(a, b), 1);
    this.scratch = [new Float64Array(profile.count), new Float64Array(profile.count)];
    this.inOrder = countUpTo(
      profile.supporters.reduce((most, { groups }) => Math.max(most, groups.length), 0),
    );
    this.longestBallot = profile.longestBallot;

    const factorUnit = factors.reduce((a, b) => (a > b ? a : b), 1n);
    this.columns = profile.supporters.map(({ groups, levelCodes, voters, score }, project) => {
      const cost = approximateRatio(costs[project], this.moneyUnit);
      return {
        cost,
        factor: factors[project] > 0n ? approximateRatio(factors[project], factorUnit) : 1,
        totalLevels: approximateRatio(score, this.levelUnit),
        voters,
        groups,
        levels: this.spread === 1 ? undefined : decode(levelCodes, levels),
      };
    });
    this.isUsable =
      isModerate(this.spread) &&
      candidates.every((project) => {
        const { cost, factor } = this.columns[project];
        return costs[project] === 0n || (isModerate(cost) && isModerate(factor));
      });
  }

  money(numerator: bigint, denominator: bigint): number {
    return approximateRatio(numerator, denominator * this.moneyUnit);
  }

  price({ numerator, denominator }: Ratio): number {
    return this.money(numerator * this.levelUnit, denominator);
  }
}

function countUpTo(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let k = 0; k < length; k++) numbers[k] = k;
  return numbers;
}

function decode(codes: Int32Array, values: readonly number[]): Float64Array {
  const decoded = new Float64Array(codes.length);
  for (let k = 0; k < codes.length; k++) decoded[k] = values[codes[k]];
  return decoded;
}
