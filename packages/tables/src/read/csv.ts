import { InputError } from '@pb/model';
import { decode, rowsOf } from '@pb/pabulib-io/kit';
import { FORMULA } from '../formula.js';
import { Grid } from './grid.js';

/** What may stand between cells. A table of one column has none. */
export const SEPARATORS = [';', '\t', ',', '|', ''] as const;
export type Separator = (typeof SEPARATORS)[number];

export interface CsvForm {
  /** The table is turned, so that each voter's column is a row. This holds for a sheet too. */
  readonly votersAreColumns?: boolean;
  /** The cells of a row from this column on, counted from 1, are joined into one list. So in a sheet too. */
  readonly listRunsOnFrom?: number;
  readonly separator: Separator;
  /** The separator ends a row instead of a cell, as on Consul's ballot sheets. */
  readonly endsRow?: boolean;
}

const APOSTROPHE = 39;
const LINE_FEED = 10;
const HEAD = { bytes: 2 ** 22, rows: 200 };

/** The first rows, for telling what the file is. A fault ends them, and shows when all is read. */
export function csvHead(utf8: Uint8Array, file: string, form: CsvForm): Grid {
  const grid = new Grid(file);
  try {
    readInto(grid, utf8.subarray(0, HEAD.bytes), form, HEAD.rows);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return grid;
}

export function csvGrid(utf8: Uint8Array, file: string, form: CsvForm): Grid {
  const start = utf8.subarray(0, 2 ** 16);
  const linesPerByte = start.filter((byte) => byte === LINE_FEED).length / (start.length || 1);
  const grid = new Grid(file, utf8.length, 1.1 * linesPerByte * utf8.length);
  readInto(grid, utf8, form, Infinity);
  return grid;
}

function readInto(grid: Grid, utf8: Uint8Array, form: CsvForm, mostRows: number): void {
  const rows = rowsOf(utf8, form.separator, grid.file);
  const { starts, ends } = rows;
  if (/^"?sep=/i.test(decode(utf8, 0, Math.min(utf8.length, 5)))) rows.next();
  for (let expected = rows.nextLine; grid.rowCount < mostRows && rows.next();) {
    const { bytes, filled, line } = rows;
    const hasLineBreaks = rows.nextLine > line + 1;
    for (let column = 0; column < filled; column++) {
      const start = starts[column];
      if (hasLineBreaks || bytes[start] === APOSTROPHE) {
        grid.addText(unguarded(decode(bytes, start, ends[column]).replace(/\r\n?/g, '\n')));
      } else grid.addBytes(bytes, start, ends[column]);
      if (form.endsRow) grid.endRow(line, 1);
    }
    if (!form.endsRow && !grid.endRow(line, rows.width)) continue;
    grid.blankRows += line - expected;
    expected = rows.nextLine;
  }
}

/** Without the apostrophe that `toCsv` puts before a formula. */
function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
