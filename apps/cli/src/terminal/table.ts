import stringWidth from 'string-width';
import type { Fact } from '@pb/workflows';
import { printable } from './printable.js';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  readonly isNumeric?: boolean;
}

/** Rows under a header. The last column is not padded, so it is the place for long text. */
export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const cells = [
    columns.map(({ title }) => printable(title)),
    ...rows.map((row) => columns.map(({ cell }) => printable(cell(row)))),
  ];
  const last = columns.length - 1;
  const widths = columns.map(({ isNumeric }, k) =>
    k === last && !isNumeric
      ? 0
      : cells.reduce((most, row) => Math.max(most, stringWidth(row[k])), 0),
  );
  const pad = (cell: string, k: number): string => {
    const padding = widths[k] === 0 ? '' : ' '.repeat(widths[k] - stringWidth(cell));
    return columns[k].isNumeric ? padding + cell : cell + padding;
  };
  return cells.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}

export function factList(facts: readonly Fact[]): string {
  const width = Math.max(...facts.map(({ label }) => label.length));
  return facts.map(({ label, text }) => `${label.padEnd(width)}  ${printable(text)}\n`).join('');
}

/** Text in lines that fit a terminal. */
export function paragraph(text: string): string {
  return printable(text).replace(/(.{1,88})(?: +|$)/gu, '$1\n');
}
