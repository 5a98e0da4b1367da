import { phrase } from '@pb/language';
import { IntList, quote } from '@pb/model/kit';
import { LIMITS } from '@pb/pabulib-io';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import { rowPastLimit } from './distinct-ids.js';
import { Keys } from './keys.js';
import { tooManyVoters } from './voters.js';

/** Voter v has `rows` from `starts[v]` up to `starts[v + 1]`. Voters come as their first rows do. */
export interface VoterRows {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** The rows that count, by voter. Only in the long layout can a voter have several. */
export function rowsByVoter(mapped: MappedTable, findings: Findings): VoterRows {
  const { grid, table } = mapped;
  const used = new IntList(table.rowCount);
  for (let row = table.firstRow; row < grid.rowCount; row++) if (mapped.isUsed(row)) used.push(row);
  if (mapped.mapping.layout !== 'long') {
    const starts = new Int32Array(used.length + 1);
    for (let voter = 0; voter < starts.length; voter++) starts[voter] = voter;
    return { starts, rows: used.toArray() };
  }
  const { voterOf, count } = numberVoters(mapped, used.toArray());
  const starts = new Int32Array(count + 1);
  for (const voter of voterOf) starts[voter + 1]++;
  for (let voter = 0; voter < count; voter++) starts[voter + 1] += starts[voter];
  const [rows, next] = [new Int32Array(used.length), starts.slice()];
  voterOf.forEach((voter, k) => (rows[next[voter]++] = used.items[k]));
  warnOfDifferences(mapped, { starts, rows }, findings);
  return { starts, rows };
}

/** Refuses a table with too many voters before any of its votes is read. */
export function requireFewEnough(mapped: MappedTable): void {
  const { grid, table } = mapped;
  if (table.rowCount <= LIMITS.voters) return;
  const row =
    mapped.mapping.layout === 'long'
      ? rowPastLimit(grid, table.firstRow, voterCellOf(mapped), LIMITS.voters)
      : table.firstRow + LIMITS.voters;
  if (row >= 0) throw tooManyVoters(mapped.placeOf(row));
}

function voterCellOf(mapped: MappedTable): number {
  return mapped.cellAt[mapped.first('voter', 'secret-voter', 'ballot-number')];
}

function numberVoters(
  mapped: MappedTable,
  rows: Int32Array,
): { voterOf: Int32Array; count: number } {
  const { grid } = mapped;
  const at = voterCellOf(mapped);
  const keys = new Keys(Math.min(rows.length, LIMITS.voters));
  const voterOf = new Int32Array(rows.length);
  let count = 0;
  for (let k = 0; k < rows.length; k++) {
    const [start, end] = [grid.start(rows[k], at), grid.end(rows[k], at)];
    // Each row without a voter stays apart, to be reported.
    const earlier = end > start ? keys.add(grid.bytes, start, end, count) : -1;
    voterOf[k] = earlier < 0 ? count++ : earlier;
  }
  return { voterOf, count };
}

function warnOfDifferences(
  mapped: MappedTable,
  { starts, rows }: VoterRows,
  findings: Findings,
): void {
  for (const column of mapped.with('keep')) {
    for (let voter = 0, differing = -1; differing < 0 && voter + 1 < starts.length; voter++) {
      const [first, ...others] = rows.subarray(starts[voter], starts[voter + 1]);
      const value = others.length > 0 ? mapped.text(first, column) : '';
      differing = others.find((row) => ![value, ''].includes(mapped.text(row, column))) ?? -1;
      if (differing < 0) continue;
      const message = phrase('table.differsWithinVoter', {
        column: quote(mapped.table.nameOf(column)),
      });
      findings.warn('attribute', message, mapped.placeOf(differing), String(column));
    }
  }
}
