import { english } from '@pb/language';
import type { VoteRecord } from '@pb/workflows';
import { describeVote, tableOfPots } from '@pb/workflows/internal';
import { printable } from './printable.js';
import { table } from './table.js';
import { factList } from './text.js';

/** The table of a vote's pots, and its totals. */
export function potsText(record: VoteRecord, title?: string): string {
  const { header, rows, total } = tableOfPots(record, english);
  const columns = header.map((name, k) => ({
    title: name,
    cell: (row: readonly string[]) => row[k],
    isNumeric: k > 0,
  }));
  const parts = [
    title && `${printable(title)}\n`,
    table(columns, [...rows, total]),
    factList(describeVote(record, english)),
  ];
  return parts.filter(Boolean).join('\n');
}
