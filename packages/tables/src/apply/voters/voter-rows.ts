import { phrase } from '@pb/language';
import { IntList, quote } from '@pb/model/kit';
import { LIMITS } from '@pb/pabulib-io';
import { wordsOf } from '../../cells/words.js';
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
  const voterAt = mapped.first('voter', 'secret-voter', 'ballot-number');
  for (const column of mapped.with('keep')) {
    if (mapped.columns[column].doubt === 'holds-values') continue;
    const name = mapped.table.nameOf(column);
    const isTrait =
      /\b(age|sex|gender|wiek|plec|alter|geschlecht|sexe|leeftijd|geslacht|edad|sexo)\b/.test(
        wordsOf(name),
      );
    let [first, differing, several] = [-1, 0, 0];
    for (let voter = 0; (isTrait || first < 0) && voter + 1 < starts.length; voter++) {
      const [own, ...others] = rows.subarray(starts[voter], starts[voter + 1]);
      if (others.length === 0) continue;
      const value = mapped.text(own, column);
      const row = others.find((other) => ![value, ''].includes(mapped.text(other, column)));
      several++;
      if (row !== undefined && differing++ === 0) first = row;
    }
    if (first < 0) continue;
    const place = mapped.placeOf(first);
    if (isTrait && differing > 2 && 2 * differing > several) {
      const message = phrase('table.notOneVoter', {
        column: quote(name),
        voter: quote(mapped.table.nameOf(voterAt)),
      });
      return findings.error('voter-id', message, place);
    }
    const message = phrase('table.differsWithinVoter', { column: quote(name) });
    if (isTrait)
      findings.doubt({ kind: 'voters', column: name }, 'attribute', message, place, String(column));
    else findings.warn('attribute', message, place, String(column));
  }
}
