/** A relative margin, 2⁻⁴⁶, that covers the few roundings between a price and its ρ. */
export const MARGIN: f64 = 64 * Number.EPSILON;

/** In place of a project. */
export const NONE: i32 = -1;

/** One project, with what a pass over its supporters reads. */
export class FloatProject {
  cost: f64 = 0;
  /** price = ρ × factor, where the price is what a supporter owes for each level. */
  factor: f64 = 1;
  /** The sum of all supporters' levels. */
  totalLevels: f64 = 0;
  voters: f64 = 0;
  /** Whether it may be funded at the start of a count. */
  isOpen: boolean = false;

  /**
   * @param weights The number of voters in each of the groups. A pass reads this copy in sequence.
   * @param codes The level of each of them. Empty if there is only one level.
   * @param rivals The projects that cannot be funded with this one.
   * @param caps The places in the contest's `rooms` of the caps that its cost counts against.
   */
  constructor(
    readonly groups: Int32Array,
    readonly weights: Int32Array,
    readonly codes: Int32Array,
    readonly rivals: Int32Array,
    readonly caps: Int32Array,
  ) {}
}

/**
 * A contest in doubles, each within a relative 2⁻⁵¹ of the truth. Money is measured in budgets and
 * levels in the lowest level, so that no common scale of money or utility can overflow.
 */
export class FloatContest {
  /** By project. */
  readonly columns: FloatProject[] = [];

  /**
   * @param weights The number of voters in each group.
   * @param levels By code.
   * @param spread The highest level.
   * @param rooms What each cap allows at the start.
   */
  constructor(
    readonly weights: Int32Array,
    readonly levels: Float64Array,
    readonly spread: f64,
    readonly longestBallot: i32,
    readonly rooms: Float64Array,
    readonly capCount: i32,
  ) {}
}
