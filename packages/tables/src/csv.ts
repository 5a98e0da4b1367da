import { InputError } from '@pb/model';
import { escapeControls } from '@pb/model/kit';
import type { ReadOptions } from '@pb/pabulib-io';
import { decodeText } from '@pb/pabulib-io/kit';
import Papa from 'papaparse';
import { type Grid, type Row, TABLE_LIMITS } from './table.js';
import type { SheetCell } from './xlsx.js';

/** What a spreadsheet would run as a formula, also behind apostrophes, so that the guard can be undone. */
const FORMULA = /^'*(?:\s*[=+@]|\s*-(?!\d+(?:\.\d+)?$)|[\t\r])/;

/** Rows as CSV. A cell that a spreadsheet would take for a formula gets an apostrophe before it. */
export function toCsv(rows: readonly (readonly SheetCell[])[]): string {
  const cells = rows.map((row) => row.map((cell) => escapeControls(String(cell ?? ''))));
  return cells.length === 0
    ? ''
    : `${Papa.unparse(cells, { newline: '\n', escapeFormulae: FORMULA })}\n`;
}

/** @param isHeader Picks the separator: the one under which a header row shows. Without one there are no rows. */
export function readCsv(
  bytes: Uint8Array,
  options: ReadOptions & { file: string },
  isHeader: (cells: readonly string[]) => boolean,
): Grid {
  const { file } = options;
  const text = decodeText(bytes, options)
    .replace(/\r\n?/g, '\n')
    .replace(/^"?sep=.*/i, '');
  const widthUnder = (delimiter: string): number =>
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      preview: 5 * TABLE_LIMITS.titleRows,
    }).data.find(isHeader)?.length ?? 0;
  // A table of one column has no separator, so its commas belong to its lists.
  const delimiter = [';', '\t', ',', '|'].reduce((best, other) =>
    widthUnder(other) > widthUnder(best) ? other : best,
  );

  const rows: Row[] = [];
  if (widthUnder(delimiter) === 0) return { file, rows };
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      if (errors.length > 0)
        throw new InputError('a quotation mark in this row is not closed at the end of its cell', {
          file,
          line,
        });
      const cells = data.map((cell) =>
        cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell,
      );
      if (cells.some((cell) => cell.trim() !== '')) rows.push({ line, cells });
      line += data.join('').split('\n').length;
    },
  });
  return { file, rows };
}
