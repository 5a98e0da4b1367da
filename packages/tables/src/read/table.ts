import type { Place } from '@pb/model';
import { normalName } from '@pb/pabulib-io/kit';
import { columnLetter, columnOfLetter, type Grid } from './grid.js';

/** A grid from its header row on. Rows keep their numbers in the grid. */
export class Table {
  /** The name of each column, which is empty where it has none. */
  readonly header: readonly string[];
  /** The first row under the header. */
  readonly firstRow: number;

  /** @param headerRow -1 if there is none. */
  constructor(
    readonly grid: Grid,
    readonly headerRow: number,
  ) {
    this.firstRow = headerRow + 1;
    this.header = headerRow < 0 ? unnamedColumns(grid) : headerOf(grid, headerRow);
  }

  get rowCount(): number {
    return this.grid.rowCount - this.firstRow;
  }

  /** 0 if there is no header row. */
  get headerLine(): number {
    return this.headerRow < 0 ? 0 : this.grid.line(this.headerRow);
  }

  /** The column with this header, in any case and spacing, or else this letter or `#3`; or -1. */
  columnNamed(name: string): number {
    const exact = name === '' ? -1 : this.header.indexOf(name);
    if (exact >= 0 || name.trim() === '') return exact;
    const alike = this.header.findIndex((own) => normalName(own) === normalName(name));
    const numbered = /^#\d+$/.test(name) ? Number(name.slice(1)) - 1 : -1;
    const placed = /^[A-Z]{1,3}$/.test(name) ? columnOfLetter(name) : numbered;
    return alike >= 0 && numbered < 0 ? alike : placed < this.header.length ? placed : -1;
  }

  /** A column as messages and options name it. */
  nameOf(column: number): string {
    const name = this.header[column];
    return name && this.header.indexOf(name) === column ? name : this.placeName(column);
  }

  /** The column's letter, unless that is another's header. */
  placeName(column: number): string {
    const letter = columnLetter(column);
    return this.columnNamed(letter) === column ? letter : `#${column + 1}`;
  }

  placeOf(row = this.headerRow): Place {
    return { file: this.grid.file, line: row < 0 ? undefined : this.grid.line(row) };
  }

  /** The table whose header is on this line, if a row is. */
  static atLine(grid: Grid, line: number): Table | undefined {
    let row = -1;
    while (row + 1 < grid.rowCount && grid.line(row + 1) <= line) row++;
    return line === 0 || (row >= 0 && grid.line(row) === line) ? new Table(grid, row) : undefined;
  }
}

function unnamedColumns(grid: Grid): string[] {
  let width = 0;
  for (let row = 0; row < grid.rowCount; row++) width = Math.max(width, grid.filled(row));
  return Array.from({ length: width }, () => '');
}

/** A header of two rows, or of merged cells, leaves some names to the row above. */
function headerOf(grid: Grid, row: number): string[] {
  const isUnder = row > 0 && grid.line(row - 1) === grid.line(row) - 1;
  const above = isUnder ? grid.texts(row - 1) : [];
  const hasNames = above.filter(Boolean).length > 1;
  return grid.texts(row).map((name, column) => name || (hasNames && above[column]) || '');
}
