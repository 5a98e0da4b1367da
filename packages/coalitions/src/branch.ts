/** How often a row looks for more projects to count as granted. */
const TRIES = 3;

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
  /** With `pledges`, by entry: a row's part in the bound. It is handed down, since a good one stays good. */
  unpledged = new Float64Array(0);
  pledges = new Float64Array(0);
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
      this.unpledged = new Float64Array(rows);
    }
    if (this.projects.length < entries) {
      this.projects = new Int32Array(entries);
      this.utilities = new Float64Array(entries);
      this.pledges = new Float64Array(entries);
    }
  }

  /**
   * Becomes what is left of a branch, which may be this one, once projects are closed and one is
   * perhaps taken. Rows that have enough go into the surplus; rows that cannot get it are dropped.
   *
   * @param prices The cost of each open project; infinity for the others.
   * @param room The most that may still be spent.
   * @param backing Receives the money of each project's remaining supporters.
   * @param pull Receives the same, each supporter counted by the part of their need that it meets.
   * @returns The money of the remaining rows.
   */
  narrow(
    from: Branch,
    taken: number,
    prices: Float64Array,
    room: number,
    backing: Float64Array,
    pull: Float64Array,
  ): number {
    const { starts, money, needs, unpledged, pledges, projects, utilities } = this;
    let size = 0;
    let place = 0;
    let surplus = from.surplus;
    let total = 0;
    backing.fill(0);
    pull.fill(0);
    for (let row = 0, entry = 0; row < from.size; row++) {
      const first = place;
      let need = from.needs[row];
      let free = from.unpledged[row];
      let reach = 0;
      let bestRate = 0;
      for (const end = from.starts[row + 1]; entry < end; entry++) {
        const project = from.projects[entry];
        const utility = from.utilities[entry];
        const pledge = from.pledges[entry];
        if (project === taken) {
          need -= utility;
          free += pledge;
        }
        if (prices[project] > room) continue;
        projects[place] = project;
        pledges[place] = pledge;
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
      const rate = held / need;
      for (let k = first; k < place; k++) {
        backing[projects[k]] += held;
        pull[projects[k]] += utilities[k] < need ? utilities[k] * rate : held;
      }
      total += held;
      money[size] = held;
      needs[size] = need;
      unpledged[size] = free;
      starts[++size] = place;
    }
    this.size = size;
    this.surplus = surplus;
    return total;
  }

  /**
   * An upper bound on the surplus of any set in this branch. Each row pledges amounts to its projects,
   * so that the pledges to any set that gives it enough come, with an unpledged part, to its money.
   * A project then adds the excess of its pledges over its cost.
   *
   * A row may count some projects as granted, and pledge to each other one its part of what the row
   * would still need. It grants those that have pledges to spare. Any mean of such pledges is as valid,
   * so the row moves only a step towards them. Each step shrinks the rounding errors of those before
   * it, so that a pledge errs by a few times 2⁻⁵³ of the row's money, which `moneySlack` covers.
   *
   * @param credits Each project's pledges, which this brings up to date.
   * @param step With 0 it only adds up.
   */
  bound(prices: Float64Array, credits: Float64Array, step: number): number {
    const { size, starts, unpledged, pledges, projects } = this;
    if (step > 0) this.repledge(prices, credits, step);
    let bound = this.surplus;
    credits.fill(0);
    for (let row = 0; row < size; row++) bound += unpledged[row];
    for (let entry = 0, end = starts[size]; entry < end; entry++)
      credits[projects[entry]] += pledges[entry];
    for (let project = 0; project < credits.length; project++) {
      if (credits[project] > prices[project]) bound += credits[project] - prices[project];
    }
    return bound;
  }

  private repledge(prices: Float64Array, credits: Float64Array, step: number): void {
    const { size, starts, money, needs, unpledged, pledges, projects, utilities } = this;
    // How far each project is in the relaxed solution, softened so that the steps do not swing.
    const parts = credits;
    for (let project = 0; project < parts.length; project++) {
      const price = prices[project];
      parts[project] =
        price === Infinity ? 0 : price === 0 ? 1 : 1 / (1 + (price / credits[project]) ** 4);
    }
    for (let row = 0; row < size; row++) {
      const [from, to, need] = [starts[row], starts[row + 1], needs[row]];
      // How far the row joins, if it is granted the projects whose part is above `level`.
      let [level, rest, joins] = [Infinity, need, Infinity];
      for (let tried = Infinity, tries = 0; tries < TRIES; tries++) {
        let granted = 0;
        let got = 0;
        for (let entry = from; entry < to; entry++) {
          const part = parts[projects[entry]];
          const utility = utilities[entry] < need ? utilities[entry] : need;
          if (part > tried) granted += utility;
          else got += part * utility;
        }
        if (granted >= need * (1 - 2 ** -10) || !(got < joins * (need - granted))) break;
        level = tried;
        rest = need - granted;
        tried = joins = got / rest;
      }
      const moved = step * money[row];
      const rate = joins < 1 ? moved / rest : 0;
      unpledged[row] = unpledged[row] * (1 - step) + (joins < 1 ? 0 : moved);
      for (let entry = from; entry < to; entry++) {
        const utility = parts[projects[entry]] > level ? 0 : utilities[entry];
        pledges[entry] = pledges[entry] * (1 - step) + rate * (utility < rest ? utility : rest);
      }
    }
  }
}
