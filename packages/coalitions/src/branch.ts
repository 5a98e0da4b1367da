const SHARPNESS = 4;

/**
 * One branch of the search: the groups that could still get enough, each with what is left of its
 * ballot. A branch's memory is reused for the next one at its depth.
 */
export class Branch {
  /** The number of rows. Row r's entries run from `starts[r]` up to `starts[r + 1]`. */
  size = 0;
  starts = new Int32Array(1);
  money = new Float64Array(0);
  /** The utility that a row still lacks. */
  needs = new Float64Array(0);
  /** A row's multiplier in the bound. It is handed down, since a good one stays good. */
  multipliers = new Float64Array(0);
  projects = new Int32Array(0);
  utilities = new Float64Array(0);
  /** The money of the groups that have enough, less the cost of the projects taken. */
  surplus = 0;
  spent = 0;

  /** @param doubt How far a need, which is never too high, can be too low. */
  constructor(private readonly doubt: number) {}

  get entries(): number {
    return this.starts[this.size];
  }

  reserve(rows: number, entries: number): void {
    if (this.money.length < rows) {
      this.starts = new Int32Array(rows + 1);
      this.money = new Float64Array(rows);
      this.needs = new Float64Array(rows);
      this.multipliers = new Float64Array(rows);
    }
    if (this.projects.length < entries) {
      this.projects = new Int32Array(entries);
      this.utilities = new Float64Array(entries);
    }
  }

  /**
   * Becomes what is left of a branch, which may be this one, once projects are closed and one is
   * perhaps taken. Rows that have enough go into the surplus; rows that cannot get it are dropped.
   *
   * @param prices The cost of each open project; infinity for the others.
   * @param room The most that may still be spent.
   * @param backing Receives the money of each project's remaining supporters.
   * @returns The money of the remaining rows.
   */
  narrow(
    from: Branch,
    taken: number,
    prices: Float64Array,
    room: number,
    backing: Float64Array,
  ): number {
    const { starts, money, needs, multipliers, projects, utilities } = this;
    let size = 0;
    let place = 0;
    let surplus = from.surplus;
    let total = 0;
    backing.fill(0);
    for (let row = 0, entry = 0; row < from.size; row++) {
      const first = place;
      let need = from.needs[row];
      let reach = 0;
      let bestRate = 0;
      for (const end = from.starts[row + 1]; entry < end; entry++) {
        const project = from.projects[entry];
        const utility = from.utilities[entry];
        if (project === taken) need -= utility;
        if (prices[project] > room) continue;
        projects[place] = project;
        utilities[place++] = utility;
        reach += utility;
        if (utility > bestRate * prices[project]) bestRate = utility / prices[project];
      }
      const held = from.money[row];
      if (need <= 0) {
        surplus += held;
        // A row that only may have enough also stays. Its money then counts twice, which is safe.
        if (need > -this.doubt) need = 2 ** -600;
      }
      if (need <= 0 || reach < need || bestRate * room < need) {
        place = first;
        continue;
      }
      for (let k = first; k < place; k++) backing[projects[k]] += held;
      total += held;
      money[size] = held;
      needs[size] = need;
      multipliers[size] = from.multipliers[row];
      starts[++size] = place;
    }
    this.size = size;
    this.surplus = surplus;
    return total;
  }

  /**
   * An upper bound on the surplus of any set in this branch. A group that joins gets parts of its
   * need that add up to at least 1, so for any multiplier λ its money is at most (1 − λ) of it plus
   * λ of it for each such part. That credits each project with money; it adds its excess over its
   * cost. The multipliers then take a step downhill.
   *
   * @param credits Receives each project's credit.
   */
  bound(prices: Float64Array, credits: Float64Array, step: number): number {
    const { size, starts, money, needs, multipliers, projects, utilities } = this;
    let bound = this.surplus;
    for (let row = 0; row < size && step > 0; row++) {
      let got = 0;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        const project = projects[entry];
        // How far the project is in the relaxed solution, softened so that the steps do not swing.
        const part =
          0.5 +
          (SHARPNESS * (credits[project] - prices[project])) / (credits[project] + prices[project]);
        if (part > 0)
          got +=
            (part < 1 ? part : 1) * (utilities[entry] < needs[row] ? utilities[entry] : needs[row]);
      }
      const slope = Math.min(got / needs[row] - 1, 1);
      multipliers[row] = Math.min(1, Math.max(0, multipliers[row] - step * slope));
    }
    credits.fill(0);
    for (let row = 0; row < size; row++) {
      const need = needs[row];
      const pledged = multipliers[row] * money[row];
      bound += money[row] - pledged;
      const rate = pledged / need;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        credits[projects[entry]] += utilities[entry] < need ? utilities[entry] * rate : pledged;
      }
    }
    for (let project = 0; project < credits.length; project++) {
      if (credits[project] > prices[project]) bound += credits[project] - prices[project];
    }
    return bound;
  }
}
