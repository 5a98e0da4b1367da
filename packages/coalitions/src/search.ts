import { type Contest, Pace, type Search } from '@pb/model/kit';
import { Branch } from './branch.js';
import { type Coalition, coalitionFor, type Demand } from './demand.js';
import { floatBoundsOf } from './float-bounds.js';

const NOTHING = -1;

/** Passes over the pledges in each branch, and their step. Chosen by timing real elections. */
const PASSES = 3;
const STEP = 0.3;

/**
 * Finds a coalition that meets a demand, or proves that there is none, by branch and bound over
 * sets of projects. Of the sets that a demand's `accept` refuses, it is sure to look past only to
 * those that hold no smaller coalition.
 */
export function* findCoalition(contest: Contest, demand: Demand): Search<Coalition | undefined> {
  const bounds = floatBoundsOf(contest);
  const { costs, moneySlack } = bounds;
  const pace = new Pace();
  const branches = [rootOf(contest, demand)];
  const prices = costs.map(() => Infinity);
  const backing = new Float64Array(costs.length);
  const pull = new Float64Array(costs.length);
  const credits = new Float64Array(costs.length);
  const taken = [...(demand.required ?? [])];
  for (const project of demand.optional) prices[project] = costs[project];
  for (const project of taken) close(project);
  const spendable = bounds.money(demand.maxCost ?? contest.budget);

  function close(project: number): void {
    prices[project] = Infinity;
    const { constraints } = contest;
    if (!constraints.bind(project)) return;
    for (const other of constraints.shutOutBy(project, [...(demand.funded ?? []), ...taken]))
      prices[other] = Infinity;
  }

  /** Drops rows and projects for as long as that drops much. False if the branch is hopeless. */
  function tighten(branch: Branch, from: Branch, project: number): boolean {
    let room = spendable - branch.spent + moneySlack;
    for (let source = from, last = project; room >= 0; source = branch, last = NOTHING) {
      const entries = source.entries;
      const money = branch.narrow(source, last, prices, room, backing, pull);
      if (last !== NOTHING) branch.surplus -= costs[last];
      room = Math.min(room, branch.surplus + money + moneySlack);
      let hasClosed = false;
      for (let c = 0; c < prices.length; c++) {
        // Without a project that its supporters cannot pay for, and without them, a set still does.
        if (
          prices[c] === Infinity ||
          (backing[c] > 0 && prices[c] <= Math.min(room, backing[c] + moneySlack))
        )
          continue;
        prices[c] = Infinity;
        hasClosed ||= backing[c] > 0;
      }
      if (!hasClosed && branch.entries > 0.8 * entries) break;
      if (branch.size === 0) break;
    }
    return room >= 0;
  }

  /** The project to branch on, or NOTHING if the bound rules the branch out. */
  function pick(branch: Branch): number {
    let bound = 0;
    for (let pass = 0; pass < PASSES; pass++) {
      bound = branch.bound(prices, credits, pass === 0 ? 0 : STEP) + moneySlack;
      if (bound < 0) return NOTHING;
    }
    let best = NOTHING;
    let most = 0;
    for (let c = 0; c < prices.length; c++) {
      if (prices[c] === Infinity) continue;
      if (bound + credits[c] - prices[c] < 0) prices[c] = Infinity;
      else {
        // The more money wants a project, and the less it costs, the more it decides.
        const weight = prices[c] === 0 ? Infinity : (pull[c] * credits[c]) / prices[c];
        if (best === NOTHING || weight > most) [best, most] = [c, weight];
      }
    }
    return best;
  }

  function* explore(depth: number, project: number): Search<Coalition | undefined> {
    const parent = branches[depth - 1];
    const branch = (branches[depth] ??= new Branch(2 * bounds.utilitySlack));
    branch.reserve(parent.size, parent.entries);
    branch.spent = parent.spent + (project === NOTHING ? 0 : costs[project]);
    if (!tighten(branch, parent, project)) return undefined;
    const found =
      branch.surplus >= -moneySlack && taken.length > 0 && coalitionFor(contest, demand, taken);
    if (found) return found;

    for (;;) {
      if (pace.isDue(4 * branch.entries + 4 * costs.length)) yield;
      const next = pick(branch);
      if (next === NOTHING) return undefined;
      const before = prices.slice();
      taken.push(next);
      close(next);
      const coalition = yield* explore(depth + 1, next);
      if (coalition) return coalition;
      taken.pop();
      prices.set(before);
      prices[next] = Infinity;
      if (!tighten(branch, branch, NOTHING)) return undefined;
    }
  }

  return yield* explore(1, NOTHING);
}

function rootOf(contest: Contest, { thresholds, required = [] }: Demand): Branch {
  const { offsets, projects, weights, count } = contest.profile;
  const bounds = floatBoundsOf(contest);
  const root = new Branch(2 * bounds.utilitySlack);
  root.reserve(count, projects.length);
  let place = 0;
  thresholds.forEach((threshold, group) => {
    if (threshold === undefined) return;
    let need = bounds.utility(threshold) - bounds.utilitySlack;
    for (let entry = offsets[group]; entry < offsets[group + 1]; entry++) {
      if (required.includes(projects[entry])) need -= bounds.utilities[entry];
      root.projects[place] = projects[entry];
      root.utilities[place++] = bounds.utilities[entry];
    }
    root.money[root.size] = weights[group];
    root.needs[root.size] = need;
    for (let k = root.starts[root.size]; k < place; k++)
      root.pledges[k] = need > 0 ? weights[group] * Math.min(1, root.utilities[k] / need) : 0;
    root.unpledged[root.size] = need > 0 ? 0 : weights[group];
    root.starts[++root.size] = place;
  });
  root.spent = required.reduce((sum, project) => sum + bounds.costs[project], 0);
  root.surplus = -root.spent;
  return root;
}
