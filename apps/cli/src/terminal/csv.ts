import Papa from 'papaparse';
import { printable } from './printable.js';

/** Rows of CSV. A cell that a spreadsheet would take for a formula gets an apostrophe before it. */
export function csvRows(rows: readonly (readonly (string | number | undefined)[])[]): string {
  const cells = rows.map((row) =>
    row.map((cell) => String(cell ?? '').replace(/[^\t\r\n]+/g, printable)),
  );
  return cells.length === 0
    ? ''
    : `${Papa.unparse(cells, { newline: '\n', escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\n`;
}
