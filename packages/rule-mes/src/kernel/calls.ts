// What the exact side of a count asks of the kernel. Only numbers and handles cross this line.
import { RangeCount } from './range-count.js';
import { PriceQueue } from './price-queue.js';
import { FloatBalances } from './float-balances.js';
import { Rows, Shortfall } from './shortfall.js';
import { FloatProject, FloatContest } from './float-contest.js';

export function newContest(
  weights: Int32Array,
  levels: Float64Array,
  spread: f64,
  longestBallot: i32,
  rooms: Float64Array,
  capCount: i32,
): FloatContest {
  return new FloatContest(weights, levels, spread, longestBallot, rooms, capCount);
}

/** For the next project. All columns are added before anything else is made of the contest. */
export function addProject(
  contest: FloatContest,
  groups: Int32Array,
  codes: Int32Array,
  rivals: Int32Array,
  caps: Int32Array,
): FloatProject {
  const weights = new Int32Array(groups.length);
  for (let k = 0; k < weights.length; k++) weights[k] = contest.weights[groups[k]];
  const column = new FloatProject(groups, weights, codes, rivals, caps);
  contest.columns.push(column);
  return column;
}

export function openProject(
  column: FloatProject,
  cost: f64,
  factor: f64,
  totalLevels: f64,
  voters: f64,
): void {
  column.isOpen = true;
  column.cost = cost;
  column.factor = factor;
  column.totalLevels = totalLevels;
  column.voters = voters;
}

export function newBalances(contest: FloatContest): FloatBalances {
  return new FloatBalances(contest);
}

export function balancesOf(held: FloatBalances): Float64Array {
  return held.balances;
}

export function startBalances(
  held: FloatBalances,
  least: f64,
  most: f64,
  isTrusted: boolean,
): void {
  held.start(least, most, isTrusted);
}

export function charge(held: FloatBalances, project: i32, price: f64): void {
  held.charge(held.contest.columns[project], price);
}

export function newPriceQueue(held: FloatBalances): PriceQueue {
  return new PriceQueue(held);
}

export function startPriceQueue(priceQueue: PriceQueue, precision: f64): void {
  priceQueue.start(precision);
}

export function takeFirst(priceQueue: PriceQueue, limit: f64): i32 {
  return priceQueue.take(limit);
}

export function putBack(priceQueue: PriceQueue, project: i32, bound: f64): void {
  priceQueue.put(project, bound);
}

export function lowPriceOf(priceQueue: PriceQueue, project: i32): f64 {
  return priceQueue.lowPriceOf(project);
}

export function newRangeCount(
  upper: FloatBalances,
  lower: FloatBalances,
  priceQueue: PriceQueue,
): RangeCount {
  return new RangeCount(upper, lower, priceQueue);
}

export function runRangeCount(
  rangeCount: RangeCount,
  possibleLimit: f64,
  certainLimit: f64,
): boolean {
  return rangeCount.run(possibleLimit, certainLimit);
}

export function statusesOf(rangeCount: RangeCount): Int32Array {
  return rangeCount.statuses;
}

export function newShortfall(
  held: FloatBalances,
  offsets: Int32Array,
  projects: Int32Array,
  codes: Int32Array,
  levels: Float64Array,
): Shortfall {
  return new Shortfall(held, new Rows(offsets, projects, codes, levels));
}

export function gatherShort(shortfall: Shortfall, project: i32, price: f64, maySum: boolean): i32 {
  return shortfall.gather(project, price, maySum);
}

export function marksOf(shortfall: Shortfall): Int32Array {
  return shortfall.marks;
}

export function unsettledOf(shortfall: Shortfall): Int32Array {
  return shortfall.unsettled;
}

export function sumsOf(shortfall: Shortfall): Float64Array {
  return shortfall.sums;
}

export function mostSpent(rangeCount: RangeCount): f64 {
  return rangeCount.mostSpent();
}
