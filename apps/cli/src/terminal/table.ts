import stringWidth from 'string-width';
import { printable } from './printable.js';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  readonly isNumeric?: boolean;
}

/** Latin letters and common punctuation take one column each, and are quick to tell. */
const widthOf = (text: string): number =>
  /^[ -~\xb0-\u024f\u2010-\u2027]*$/.test(text) ? text.length : stringWidth(text);

/** Rows under a header. The last column is not padded, so it is the place for long text. */
export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const cells = [
    columns.map(({ title }) => printable(title)),
    ...rows.map((row) => columns.map(({ cell }) => printable(cell(row)))),
  ];
  const last = columns.length - 1;
  const widths = columns.map(({ isNumeric }, k) =>
    k === last && !isNumeric ? 0 : cells.reduce((most, row) => Math.max(most, widthOf(row[k])), 0),
  );
  const pad = (cell: string, k: number): string => {
    const padding = widths[k] === 0 ? '' : ' '.repeat(widths[k] - widthOf(cell));
    return columns[k].isNumeric ? padding + cell : cell + padding;
  };
  return cells.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}
