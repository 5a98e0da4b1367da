// What the exact side of a count asks of the kernel. Only numbers and handles cross this line.
import { Bracket } from './bracket.js';
import { Frontier } from './frontier.js';
import { Purses } from './purses.js';
import { Rows, Shortfall } from './shortfall.js';
import { Column, Table } from './table.js';

export function newTable(
  weights: Int32Array,
  levels: Float64Array,
  spread: f64,
  longestBallot: i32,
  rooms: Float64Array,
  capCount: i32,
): Table {
  return new Table(weights, levels, spread, longestBallot, rooms, capCount);
}

/** For the next project. All columns are added before anything else is made of the table. */
export function addColumn(
  table: Table,
  groups: Int32Array,
  codes: Int32Array,
  rivals: Int32Array,
  caps: Int32Array,
): Column {
  const weights = new Int32Array(groups.length);
  for (let k = 0; k < weights.length; k++) weights[k] = table.weights[groups[k]];
  const column = new Column(groups, weights, codes, rivals, caps);
  table.columns.push(column);
  return column;
}

export function openColumn(
  column: Column,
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

export function newPurses(table: Table): Purses {
  return new Purses(table);
}

export function balancesOf(purses: Purses): Float64Array {
  return purses.balances;
}

export function startPurses(purses: Purses, least: f64, most: f64, isTrusted: boolean): void {
  purses.start(least, most, isTrusted);
}

export function charge(purses: Purses, project: i32, price: f64): void {
  purses.charge(purses.table.columns[project], price);
}

export function newFrontier(purses: Purses): Frontier {
  return new Frontier(purses);
}

export function startFrontier(frontier: Frontier, precision: f64): void {
  frontier.start(precision);
}

export function takeFirst(frontier: Frontier, limit: f64): i32 {
  return frontier.take(limit);
}

export function putBack(frontier: Frontier, project: i32, bound: f64): void {
  frontier.put(project, bound);
}

export function lowPriceOf(frontier: Frontier, project: i32): f64 {
  return frontier.lowPriceOf(project);
}

export function newBracket(rich: Purses, poor: Purses, frontier: Frontier): Bracket {
  return new Bracket(rich, poor, frontier);
}

export function runBracket(bracket: Bracket, possibleLimit: f64, certainLimit: f64): boolean {
  return bracket.run(possibleLimit, certainLimit);
}

export function statusesOf(bracket: Bracket): Int32Array {
  return bracket.statuses;
}

export function newShortfall(
  purses: Purses,
  offsets: Int32Array,
  projects: Int32Array,
  codes: Int32Array,
  levels: Float64Array,
): Shortfall {
  return new Shortfall(purses, new Rows(offsets, projects, codes, levels));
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
