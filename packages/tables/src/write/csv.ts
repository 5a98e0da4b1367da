import { escapeControls } from '@pb/model/kit';
import Papa from 'papaparse';
import { FORMULA } from '../formula.js';
import type { SheetCell } from './xlsx.js';

/** Rows as CSV. A cell that a spreadsheet would take for a formula gets an apostrophe before it. */
export function toCsv(rows: readonly (readonly SheetCell[])[]): string {
  const cells = rows.map((row) => row.map((cell) => escapeControls(String(cell ?? ''))));
  return cells.length === 0
    ? ''
    : `${Papa.unparse(cells, { newline: '\n', escapeFormulae: FORMULA })}\n`;
}
