// The few ways to cut a file into a table of ballots, of which the one that explains most is taken.
import { InputError } from '@pb/model';
import { ListReader } from '../../cells/lists.js';
import { markOf } from '../../cells/marks.js';
import type { ProjectNames } from '../../cells/project-names.js';
import { isDate, isNumber } from '../../cells/shapes.js';
import { says, wordsOf } from '../../cells/words.js';
import { TABLE_LIMITS } from '../../limits.js';
import { Table } from '../../read/table.js';
import type { Given } from '../given.js';
import { WEIGHT } from '../readings/weights.js';
import { locateBallots, type Located } from './ballots-header.js';
import { proposeBallots } from './ballots.js';
import type { BallotsContext } from './layout.js';

export interface Cut extends Located {
  readonly given: Given;
  readonly strength: number;
  readonly score: number;
  /** Voters and projects are both numbered from 1, and nothing tells which are the rows. */
  readonly mayBeTurned?: boolean;
}

const FEWEST_VOTERS = 3;
const MANY_VOTERS = 8;

export function bestCut(given: Given, context: Omit<BallotsContext, 'mayBePlain'>): Cut {
  const { names } = context;
  const scored = (cut: Located): Cut => {
    const { strength, score } = proposeBallots(cut.table, given, { ...context, mayBePlain: false });
    return { ...cut, given, strength, score };
  };
  const first = locateBallots(given, names);
  const best = [first, ...underLaterHeader(given, first, names)]
    .map((cut) => scored(withListRunningOn(given, cut, names)))
    .reduce((own, other) => (other.score > own.score + WEIGHT.lead ? other : own));
  // Numbers above the voters are no header, and so do not show the separator.
  const isShort = given.source.head(first.form).rowCount < 100;
  const turned = [first.form, ...(isShort ? given.forms : [])].reduce<ReturnType<typeof turnedCut>>(
    (found, form) => found ?? turnedCut(given, { form }, names),
    undefined,
  );
  if (turned === undefined) return best;
  const other = scored(turned);
  const corner = wordsOf(turned.table.header[0]);
  const word = Number(says(corner, 'project', 'title')) - Number(says(corner, 'voter', 'ballot'));
  // Marks, or many small numbers, beside names that are more than running numbers have no other reading.
  const isClear = (turned.holdsMarks || turned.voters.length >= MANY_VOTERS) && !turned.areNumbers;
  const lead = isClear ? Infinity : other.score - best.score + word * WEIGHT.word;
  const namesAll = turned.table.header.length > names.projects.length;
  if (lead < WEIGHT.lead) return { ...best, mayBeTurned: namesAll && lead > -WEIGHT.lead };
  // Numbers beside each project may as well be its results at each polling station.
  return { ...other, strength: Math.min(other.strength, turned.holdsMarks ? 2 : 1) };
}

/** A report may have small tables of its own above the ballots. */
function underLaterHeader(
  { settings }: Given,
  { form, table }: Located,
  names: ProjectNames,
): Located[] {
  const { grid, headerRow } = table;
  const lists = new ListReader(names, undefined);
  const isLabel = (cell: string): boolean =>
    cell !== '' &&
    !(isNumber(cell) || isDate(cell) || markOf(cell) !== undefined || lists.accepts(cell));
  const row = Array.from({ length: Math.min(grid.rowCount - 2, TABLE_LIMITS.titleRows) })
    .map((_, at) => grid.texts(at))
    .findLastIndex(
      (cells, at) =>
        at > headerRow + 1 &&
        cells.length > 1 &&
        cells.every(isLabel) &&
        cells.join() !== table.header.join(),
    );
  if (row < 0 || headerRow < 0 || settings.headerLine !== undefined) return [];
  // Most rows must lie below it, or it would be a note among the ballots.
  return 2 * row < grid.rowCount ? [{ form, table: new Table(grid, row) }] : [];
}

/** Some exports write a list without quotation marks, in as many cells as it takes after the last header. */
function withListRunningOn({ source }: Given, cut: Located, names: ProjectNames): Located {
  const { grid, header, firstRow, headerRow } = cut.table;
  const rows = Array.from({ length: grid.rowCount - firstRow }, (_, k) => firstRow + k);
  const longer = rows.filter((row) => grid.filled(row) > header.length);
  const lists = new ListReader(names, undefined);
  const isList = (row: number): boolean =>
    grid
      .texts(row)
      .slice(header.length - 1)
      .every((cell) => cell === '' || lists.accepts(cell));
  // One row that is too wide is a fault, and a list with its own separator needs no further cells.
  if (
    headerRow < 0 ||
    longer.length < Math.max(3, 0.1 * rows.length) ||
    longer.filter(isList).length < 0.9 * longer.length ||
    rows.some((row) => lists.accepts(grid.text(row, header.length - 1)) && lists.items.length > 1)
  )
    return cut;
  const form = { ...cut.form, listRunsOnFrom: header.length };
  return { form, table: new Table(source.head(form), headerRow) };
}

/** A table with a row for each project, and beside what names it a column for each voter. */
export function turnedCut(
  { source, settings }: Given,
  { form }: Pick<Located, 'form'>,
  names: ProjectNames,
): (Located & { holdsMarks: boolean; areNumbers: boolean; voters: number[] }) | undefined {
  const { rowCount } = source.head(form);
  const most = names.projects.length + TABLE_LIMITS.titleRows;
  if (settings.votersAreColumns !== undefined || settings.layout || rowCount < 3 || rowCount > most)
    return undefined;
  const head = source.head(form);
  const isNamed = (row: number): boolean =>
    [0, 1, 2].some((at) => names.inHeader(head.text(row, at)).projects.length > 0);
  if (!isNamed(rowCount - 1) && !isNamed(rowCount >> 1)) return undefined;
  if (rowsIn(source, form) > most) return undefined;
  const turned = { ...form, votersAreColumns: true };
  const grid = source.head(turned);
  if (grid.rowCount <= FEWEST_VOTERS) return undefined;
  const namesIn = (row: number): number[] =>
    grid.texts(row).map((name) => names.inHeader(name).projects[0] ?? -1);
  const headerRow = [0, 1, 2].find((row) => {
    const named = namesIn(row).filter((project) => project >= 0);
    // A title, the corner and totals may stand beside them.
    const others = grid.texts(row).filter(Boolean).length - named.length;
    return (
      new Set(named).size >= Math.max(0.8 * names.projects.length, named.length) &&
      others <= Math.min(3, named.length)
    );
  });
  if (headerRow === undefined) return undefined;
  const places = namesIn(headerRow).flatMap((project, at) => (project < 0 ? [] : at));
  const rows = Array.from({ length: grid.rowCount - headerRow - 1 }, (_, k) => headerRow + 1 + k);
  const rowsOf = (test: (cell: string) => boolean): number[] =>
    rows.filter((row) => places.every((at) => test(grid.text(row, at))));
  const isMark = (cell: string): boolean => markOf(cell) !== undefined;
  const [marked, filled] = [rowsOf(isMark), rowsOf((cell) => isMark(cell) || cell.length < 3)];
  const holdsMarks = marked.length >= Math.max(FEWEST_VOTERS, filled.length - 2);
  if (filled.length < FEWEST_VOTERS) return undefined;
  const areNumbers = places.every((at) => /^\d\d?$/.test(grid.text(headerRow, at)));
  const voters = filled.map((row) => grid.line(row) - 1);
  return 2 * voters.length >= rows.length
    ? { form: turned, table: new Table(grid, headerRow), holdsMarks, areNumbers, voters }
    : undefined;
}

/** A file that is cut at the wrong separator may have a quotation mark left open. */
function rowsIn(source: Given['source'], form: Located['form']): number {
  try {
    return source.whole(form).rowCount;
  } catch (error) {
    if (error instanceof InputError) return Infinity;
    throw error;
  }
}
