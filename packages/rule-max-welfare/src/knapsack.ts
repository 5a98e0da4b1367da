import { LimitError } from '@pb/model';
import { compareIntegers, type Contest, Pace, type Search } from '@pb/model/kit';

/** A set of the projects seen so far. `bonus` ranks sets of equal value, and no two sets share one. */
interface Packing {
  readonly cost: bigint;
  readonly value: bigint;
  readonly bonus: bigint;
  /** A bit for each project taken, and for each later one that these exclude. */
  readonly taken: bigint;
  readonly blocked: bigint;
  /** What it spends under each of the caps that are under way. */
  readonly spent: readonly bigint[];
}

const EMPTY: Packing = { cost: 0n, value: 0n, bonus: 0n, taken: 0n, blocked: 0n, spent: [] };
const MOST_PACKINGS = 2_000_000;

const bitOf = (project: number): bigint => 1n << BigInt(project);
const byWorth = (a: Packing, b: Packing): number =>
  compareIntegers(a.value, b.value) || compareIntegers(a.bonus, b.bonus);

const joined = (a: Packing, b: Packing): Packing => ({
  cost: a.cost + b.cost,
  value: a.value + b.value,
  bonus: a.bonus + b.bonus,
  taken: a.taken | b.taken,
  blocked: a.blocked | b.blocked,
  spent: a.spent.length === 0 ? a.spent : a.spent.map((amount, k) => amount + b.spent[k]),
});

/**
 * The feasible set with the greatest value, and among those the greatest bonus. It adds one project
 * at a time to a list of packings, and drops each that a cheaper one beats, or that could not catch
 * up with the best even at the rate of the next project. Projects that caps link are packed by
 * themselves first, and their lists joined.
 */
export function* bestPacking(
  contest: Contest,
  valueOf: (project: number) => bigint,
  bonusOf: (project: number) => bigint,
): Search<number[]> {
  const { costs, budget, constraints } = contest;
  const all = byValueForMoney(contest, valueOf);
  const pace = new Pace();

  /** @param isLast No other project follows these, so a packing that cannot catch up is dropped. */
  function* packed(start: Packing[], order: readonly number[], isLast: boolean): Search<Packing[]> {
    const caps = [...new Set(order.flatMap((project) => constraints.capsOf[project]))].map(
      (cap) => constraints.caps[cap],
    );
    // Under a cap on all of them, to be cheaper is to leave more room.
    const partial = caps.map(({ members }) => order.some((project) => !members.includes(project)));
    let packings = start.map((packing): Packing => ({ ...packing, spent: caps.map(() => 0n) }));
    let best = packings.reduce((a, b) => (byWorth(b, a) > 0 ? b : a));
    for (const [step, project] of order.entries()) {
      const [taken, cost, value] = [bitOf(project), costs[project], valueOf(project)];
      const later = order.slice(step + 1);
      const blocked = later.reduce(
        (bits, c) => (constraints.conflicts[project].includes(c) ? bits | bitOf(c) : bits),
        0n,
      );
      const spent = caps.map(({ members }) => (members.includes(project) ? cost : 0n));
      const own = { cost, value, bonus: bonusOf(project), taken, blocked, spent };
      const extended: Packing[] = [];
      for (const packing of packings) {
        if (pace.isDue(0)) yield;
        if (
          isLast &&
          cost > 0n &&
          (best.value - packing.value) * cost > (budget - packing.cost) * value
        )
          continue;
        const isBlocked = (packing.blocked & taken) !== 0n;
        extended.push(isBlocked ? { ...packing, blocked: packing.blocked ^ taken } : packing);
        if (isBlocked || packing.cost + cost > budget) continue;
        const larger = joined(packing, own);
        if (larger.spent.some((amount, k) => amount > caps[k].amount)) continue;
        extended.push(larger);
        if (byWorth(larger, best) > 0) best = larger;
      }
      const underWay = [...caps.keys()].filter(
        (k) => partial[k] && later.some((c) => caps[k].members.includes(c)),
      );
      packings = undominated(extended, underWay);
    }
    return isLast ? [best] : packings;
  }

  let packings = [EMPTY];
  const linked = linkedByCaps(contest, all);
  for (const order of linked) {
    const own = yield* packed([EMPTY], order, false);
    let [merged, fresh]: Packing[][] = [[], []];
    for (const [k, part] of own.entries()) {
      if (pace.isDue(200 * packings.length)) yield;
      for (const packing of packings)
        if (packing.cost + part.cost <= budget) fresh.push(joined(packing, part));
      if (fresh.length > 100_000 || k === own.length - 1)
        [merged, fresh] = [undominated([...merged, ...fresh]), []];
    }
    packings = merged;
  }
  const [best] = yield* packed(
    packings,
    all.filter((project) => !linked.some((order) => order.includes(project))),
    true,
  );
  return all.filter((project) => (best.taken & bitOf(project)) !== 0n);
}

/** The candidates that fit in the budget, the best value for money first. */
export function byValueForMoney(
  { candidates, costs, budget }: Contest,
  valueOf: (project: number) => bigint,
): number[] {
  const isFree = (project: number): number => Number(costs[project] === 0n);
  return candidates
    .filter((project) => costs[project] <= budget)
    .sort(
      (a, b) =>
        isFree(b) - isFree(a) || compareIntegers(valueOf(b) * costs[a], valueOf(a) * costs[b]),
    );
}

/** The projects under caps, and those that these exclude, in sets that no constraint links. */
function linkedByCaps(
  { constraints: { caps, capsOf, conflicts } }: Contest,
  order: readonly number[],
): number[][] {
  const sets: number[][] = [];
  for (const first of order) {
    if (capsOf[first].length === 0 || sets.some((set) => set.includes(first))) continue;
    const found = new Set([first]);
    for (const project of found)
      for (const other of [
        ...conflicts[project],
        ...capsOf[project].flatMap((cap) => caps[cap].members),
      ])
        found.add(other);
    sets.push(order.filter((project) => found.has(project)));
  }
  return sets;
}

/** @param caps The places in `spent` in which two packings must agree for one to beat the other. */
function undominated(packings: Packing[], caps: readonly number[] = []): Packing[] {
  const leaders = new Map<bigint | string, Packing>();
  const kept = packings
    .sort((a, b) => compareIntegers(a.cost, b.cost) || byWorth(b, a))
    .filter((packing) => {
      const key =
        caps.length === 0
          ? packing.blocked
          : `${packing.blocked} ${caps.map((k) => packing.spent[k]).join()}`;
      const leader = leaders.get(key);
      return (leader === undefined || byWorth(packing, leader) > 0) && leaders.set(key, packing);
    });
  if (kept.length <= MOST_PACKINGS) return kept;
  throw new LimitError(
    `the search for the greatest welfare needs more than ${MOST_PACKINGS} partial outcomes`,
  );
}
