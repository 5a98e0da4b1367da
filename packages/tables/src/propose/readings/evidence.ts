// How much of a table a reading explains.
import { NO_VOTE } from '../../cells/lists.js';
import { groupBy } from '../../group-by.js';
import type { Column } from '../sample.js';
import type { Candidate } from './vote-columns.js';
import { WEIGHT } from './weights.js';

export interface Reading {
  readonly votes: readonly Candidate[];
  /** With a row for each vote: the column that makes one voter of several rows. */
  readonly voter?: Column;
  /** The evidence of the cells, of the order of the rows, and of the headers' words. */
  readonly cells: number;
  readonly order: number;
  readonly words: number;
}

/** The share of ballots on which a voter may well name a project twice. */
const SLIPS = 0.02;

/** A column's part in a reading, whatever other columns it has. */
export function evidenceOfColumn(own: Candidate): number {
  const { column, rows, namedCells, hasShape, isRowTotal } = own;
  const faults = column.cells.filter((cell, row) => !NO_VOTE.test(cell) && rows[row].length === 0);
  // The chance that so many votes come in rising order is 1/n!.
  const rising =
    column.countsUp && !own.hasLists
      ? column.values.reduce((bits, _, k) => bits + Math.log2(k + 1), 0)
      : 0;
  const repeats = rows.filter((row) => new Set(row).size < row.length).length;
  return (
    WEIGHT.named * namedCells +
    (hasShape ? WEIGHT.shape : 0) +
    WEIGHT.fault * (faults.length * (namedCells > 0 ? 1 / 3 : 1) + repeats) -
    rising -
    (isRowTotal ? WEIGHT.word + rows.length : 0)
  );
}

/** A project without a vote needs the more explaining, the more votes there are. */
export function evidenceOfUnnamed(named: number, votes: number, projects: number): number {
  return -(projects - named) * Math.log2(1 + votes / projects);
}

/**
 * Nobody names a project twice, while unrelated cells do by chance.
 *
 * @param ballots For each ballot the projects that it has so far. Those of the column are added.
 * @param ballotOf The ballot of a row.
 */
export function evidenceOfJoining(
  { rows, isAmbiguous }: Candidate,
  ballots: Map<unknown, Set<number>>,
  ballotOf: (row: number) => unknown,
  projects: number,
): { bits: number; clashes: number } {
  const all = rows.flat();
  const shares = new Map<number, number>();
  for (const project of all) shares.set(project, (shares.get(project) ?? 0) + 1 / all.length);
  let [bits, clashes] = [0, 0];
  rows.forEach((own, row) => {
    const ballot = ballots.get(ballotOf(row)) ?? new Set<number>();
    ballots.set(ballotOf(row), ballot);
    if (own.length > 0 && ballot.size > 0 && !isAmbiguous) {
      let chance = 0;
      for (const project of ballot) chance += shares.get(project) ?? 0;
      // A column with few values, such as one of ranks, must not gain by that.
      if (own.some((project) => ballot.has(project))) {
        clashes++;
        bits += Math.log2(Math.min(SLIPS / chance, 0.1));
      } else bits -= Math.log2(1 - Math.min(chance, ballot.size / projects, 0.9));
    }
    for (const project of own) ballot.add(project);
  });
  return { bits, clashes };
}

/** The rows that have the same value of a column, for each value that several have. */
export function groupsOf({ cells }: Column): number[][] {
  const groups = groupBy(cells.keys(), (row) => cells[row]);
  groups.delete('');
  return [...groups.values()].filter(({ length }) => length > 1);
}

/** The chance that two cells of a column are equal. */
function sameByChance({ cells }: Column): number {
  const sizes = [...groupBy(cells, (cell) => cell).values()].map(({ length }) => length);
  return sizes.reduce((sum, size) => sum + (size / cells.length) ** 2, 0);
}

/** One voter's rows agree in what tells of the voter. A column that mostly differs tells of the vote. */
export function evidenceOfAgreement(groups: readonly number[][], other: Column): number {
  const pairs = groups.flatMap(([first, ...rest]) => rest.map((row) => [first, row]));
  const same = pairs.filter(([a, b]) => other.cells[a] === other.cells[b]).length;
  const chance = sameByChance(other);
  if (other.holdsDates || chance > 0.9 || same < pairs.length * (0.6 + 0.4 * chance)) return 0;
  return (
    Math.min(same * Math.min(1, -Math.log2(chance)), WEIGHT.lead) +
    WEIGHT.fault * (pairs.length - same)
  );
}

/** One voter's rows mostly follow one another. So do those of a district, so this is worth less than a lead. */
export function evidenceOfOrder(key: Column): number {
  const { cells } = key;
  const runs = cells.filter((cell, row) => cell !== '' && cell === cells[row - 1]).length;
  return Math.max(0, Math.min(runs - (sameByChance(key) * cells.length - 1), WEIGHT.lead - 1));
}

/** Whether each group's cells are the numbers from 1 up to its size, as ranks are. */
export function numbersEach(groups: readonly number[][], { cells }: Column): boolean {
  const isNumbered = (rows: number[]): boolean =>
    rows.every((_, k) => rows.some((row) => cells[row] === String(k + 1)));
  return groups.length > 1 && groups.filter(isNumbered).length >= 0.9 * groups.length;
}
