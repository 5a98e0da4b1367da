import { FloatBalances } from './float-balances.js';

/** The marks of a supporter: not known to fall short, short, and short with an empty balance. */
export const PAYS: i32 = 0;
export const SHORT: i32 = 1;
export const EMPTY: i32 = 2;

/** Where `sums` has two more entries, after one for each project. */
export const LEVELS: i32 = 0;
export const HOLDERS: i32 = 1;

/** The profile by group, with whole levels. */
export class Rows {
  /** @param codes Empty if there is only one level. */
  constructor(
    readonly offsets: Int32Array,
    readonly projects: Int32Array,
    readonly codes: Int32Array,
    readonly levels: Float64Array,
  ) {}
}

/** Finds, for `ImplicitBalances`, the supporters of one project who cannot pay a price in full. */
export class Shortfall {
  /** By position among the supporters. */
  readonly marks: Int32Array;
  /** The positions that the last `gather` left to exact numbers. */
  readonly unsettled: Int32Array;
  /**
   * Of those whom it settled: for each project the levels that they give it, which is how often its
   * price is missing from their balances; their levels for this project; and their number. The
   * first and the last leave out empty balances.
   */
  readonly sums: Float64Array;

  constructor(
    private readonly held: FloatBalances,
    private readonly rows: Rows,
  ) {
    const columns = held.contest.columns;
    let most = 0;
    for (let project = 0; project < columns.length; project++) {
      if (columns[project].groups.length > most) most = columns[project].groups.length;
    }
    this.marks = new Int32Array(most);
    this.unsettled = new Int32Array(most);
    this.sums = new Float64Array(columns.length + 2);
  }

  /**
   * Marks those who newly and certainly fall short, and gives the number of unsettled positions.
   * Those are the supporters within the error bound of the price, who get no mark, and the marked
   * ones who are not in the sums.
   *
   * @param maySum Whether all start alike, and sums of whole levels are exact in doubles.
   */
  gather(project: i32, price: f64, maySum: boolean): i32 {
    const contest = this.held.contest;
    const column = contest.columns[project];
    const balances = this.held.balances;
    const drift = this.held.drift;
    const groups = column.groups;
    const marks = this.marks;
    const isGraded = column.codes.length > 0;
    for (let k = 0; k < contest.columns.length + 2; k++) this.sums[k] = 0;
    let count = 0;
    for (let k = 0; k < groups.length; k++) {
      if (marks[k] !== PAYS) continue;
      const code = isGraded ? column.codes[k] : 0;
      const balance = balances[groups[k]];
      const surplus = balance - contest.levels[code] * price;
      if (surplus > drift) continue;
      const isShort = surplus < -drift;
      if (isShort) marks[k] = balance < -drift ? EMPTY : SHORT;
      if (isShort && maySum && Math.abs(balance) > drift) this.addUp(groups[k], code, balance > 0);
      else this.unsettled[count++] = k;
    }
    return count;
  }

  private addUp(group: i32, code: i32, hasMoney: boolean): void {
    const rows = this.rows;
    const sums = this.sums;
    const extra = this.held.contest.columns.length;
    const voters: f64 = this.held.contest.weights[group];
    sums[extra + LEVELS] += voters * rows.levels[code];
    if (!hasMoney) return;
    sums[extra + HOLDERS] += voters;
    const isGraded = rows.codes.length > 0;
    for (let entry = rows.offsets[group], end = rows.offsets[group + 1]; entry < end; entry++) {
      sums[rows.projects[entry]] += voters * rows.levels[isGraded ? rows.codes[entry] : 0];
    }
  }
}
