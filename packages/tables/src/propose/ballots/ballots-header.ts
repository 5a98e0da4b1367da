// Where a table of ballots begins, and how its file is split into cells.
import { ListReader } from '../../cells/lists.js';
import { markOf } from '../../cells/marks.js';
import type { ProjectNames } from '../../cells/project-names.js';
import { hasEmail, isDate, isNumber, mostly } from '../../cells/shapes.js';
import { says, saysOnly, wordsOf } from '../../cells/words.js';
import { TABLE_LIMITS } from '../../limits.js';
import type { CsvForm } from '../../read/csv.js';
import type { Grid } from '../../read/grid.js';
import { Table } from '../../read/table.js';
import type { Given } from '../given.js';

export interface Located {
  readonly form: CsvForm;
  /** At least its first rows. */
  readonly table: Table;
}

const isHinted = (cell: string): boolean =>
  says(wordsOf(cell), 'id', 'voter', 'ballot', 'vote', 'rank', 'project', 'points', 'time');

export function locateBallots(given: Given, names: ProjectNames): Located {
  const lists = new ListReader(names, undefined);
  const { source, forms } = given;
  const readings = forms.map((form) => {
    const { row, score } = headerIn(source.head(form), names, lists);
    const table = given.tableUnder(form) ?? new Table(source.head(form), row);
    return { form, table, score, fit: fitOf(table) };
  });
  const bestFit = Math.max(...readings.map(({ fit }) => fit));
  const split = readings
    .filter(({ fit, table }) =>
      bestFit > 0.3
        ? fit >= 0.8 * bestFit
        : table.header.length < 2 || fit > 0 || forms.length === 1,
    )
    .reduce((best, other) => (other.score > best.score ? other : best), {
      ...readings[0],
      score: -1,
    });
  const isOpen = forms.length > 1 && given.settings.headerLine === undefined;
  return (isOpen ? asLines(given, names, lists, split.table) : undefined) ?? split;
}

/** How well the rows have the header's number of cells, from 0 to 1. It is 0 for a single column. */
function fitOf({ grid, header, headerRow, rowCount }: Table): number {
  if (header.length < 2) return 0;
  const width = headerRow < 0 ? header.length : grid.width(headerRow);
  let [fitting, rows] = [0, 0];
  for (let row = 0; row < grid.rowCount; row++) {
    const cells = grid.width(row);
    // A title or a note has one cell, whatever the separator.
    if (row === headerRow || (cells === 1 && row < headerRow)) continue;
    rows += cells === 1 ? 0.5 : 1;
    if (row < headerRow || cells === 1) continue;
    fitting += cells === width ? 1 : cells < width ? 0.7 : 0.35;
  }
  return rowCount === 0 && headerRow === 0 ? 1 : fitting / Math.max(rows, 1);
}

/** The first row with the most labels, up to the row where the ballots must have begun. */
function headerIn(
  grid: Grid,
  names: ProjectNames,
  lists: ListReader,
): { row: number; score: number } {
  let best = { row: -1, score: 0, cells: 0 };
  for (let row = 0; row < Math.min(grid.rowCount, TABLE_LIMITS.titleRows); row++) {
    const cells = grid.texts(row).filter(Boolean);
    const named = cells.filter((cell) => names.inHeader(cell).projects.length > 0);
    const hasVotes = cells.some((cell) => lists.accepts(cell));
    if (hasVotes && best.score > 0 && Math.max(best.score, best.cells) >= cells.length) break;
    const namesMost = 2 * new Set(named).size > names.projects.length;
    const isLabel = (cell: string): boolean =>
      (namesMost && named.includes(cell)) ||
      !(
        isNumber(cell) ||
        isDate(cell) ||
        hasEmail(cell) ||
        markOf(cell) !== undefined ||
        lists.accepts(cell)
      );
    const labels = [...new Set(cells)].filter(isLabel);
    const hints = labels.filter((cell) => !lists.accepts(cell) && isHinted(cell));
    // Under the wrong separator a row of marks is one long label.
    const score =
      cells.length === 1 && row > 0 && hints.length === 0 ? 0 : labels.length + hints.length / 2;
    if (score > best.score) best = { row, score, cells: cells.length };
    if (namesMost && named.length > 1) break;
  }
  if (isAboveNumbers(grid)) return { row: 0, score: Math.max(best.score, grid.filled(0)) };
  return {
    row: best.row >= 0 && isBallot(grid, best.row, names, lists) ? -1 : best.row,
    score: best.score,
  };
}

/** A header such as `Project 1` names a project, but not as the bare numbers under it do. */
function isAboveNumbers(grid: Grid): boolean {
  const [first = [], ...below] = Array.from({ length: Math.min(grid.rowCount, 50) }, (_, row) =>
    grid.texts(row),
  );
  return (
    first.length > 1 &&
    first.every((cell) => /\p{L}/u.test(cell)) &&
    below.length > 2 &&
    below.flat().every((cell) => /^\d*$/.test(cell))
  );
}

/** Whether the first row, which passed for a header, is a ballot like those below it. */
function isBallot(grid: Grid, row: number, names: ProjectNames, lists: ListReader): boolean {
  const cells = grid.texts(row);
  const votes = [...cells.keys()].filter((at) => lists.accepts(cells[at]));
  if (row > 0 || votes.length === 0 || votes.length >= names.projects.length) return false;
  if (cells.some((cell, at) => !votes.includes(at) && isHinted(cell) && !/\d/.test(cell)))
    return false;
  const below = Array.from({ length: Math.min(grid.rowCount - 1, 50) }, (_, k) =>
    grid.text(k + 1, votes[0]),
  ).filter(Boolean);
  return mostly(below, (cell) => lists.accepts(cell)) && below.some((cell) => !markOf(cell));
}

/** A file in which each line is one list, so that its commas part no cells. */
function asLines(
  { source }: Given,
  names: ProjectNames,
  lists: ListReader,
  split: Table,
): Located | undefined {
  const form: CsvForm = { separator: '' };
  const grid = source.head(form);
  const lines = Array.from({ length: grid.rowCount }, (_, row) => grid.text(row, 0));
  const isList = (line: string): boolean =>
    lists.accepts(line) &&
    (/,.*;|;.*,/.test(line) || new Set(lists.items.toArray()).size === lists.items.length);
  const first = lines.findIndex(isList);
  if (first < 0 || first > TABLE_LIMITS.titleRows || !mostly(lines.slice(first), isList))
    return undefined;
  // A header with a separator in it belongs to a table of several columns.
  if (split.header.length > 1 && split.headerRow >= 0 && split.headerRow < first) return undefined;
  const { header, headerRow, grid: cells } = split;
  if (headerRow === 0 && isAboveNumbers(cells)) return undefined;
  const isMatrix =
    header.filter((name) => names.inHeader(name).projects.length > 0).length ===
      names.projects.length &&
    lines.slice(first).every((_, k) => cells.width(headerRow + k) === cells.width(headerRow));
  const isNamedList =
    first > 0 && saysOnly(wordsOf(lines[first - 1]), 'vote', 'rank', 'project', 'ballot');
  if (isMatrix && header.length > 1 && !isNamedList) return undefined;
  const items = lines.slice(first).map((line) => line.split(/[,;|\t]/)[0].trim());
  if (items.length > 2 && items.every((item, k) => Number(item) === k + 1) && first === 0)
    return undefined;
  const isConsulSheet =
    first === 0 && lines.some((line) => line.includes(',') && line.includes(';'));
  if (!isConsulSheet) return { form, table: new Table(grid, first - 1) };
  const sheet: CsvForm = { separator: ';', endsRow: true };
  return { form: sheet, table: new Table(source.head(sheet), -1) };
}
