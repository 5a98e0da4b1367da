// The rows that read as ballots, but that the mapping leaves out. They were cast all the same.
import type { SetAsideReason } from '@pb/pabulib-io';
import { Labels } from './labels.js';
import type { MappedTable } from './mapped-table.js';
import type { RowVotes } from './votes/row-votes.js';

export interface Uncounted {
  readonly reason: SetAsideReason;
  /** Several only in the long layout. */
  readonly rows: number[];
  /** The number of voters who cast it. */
  readonly ballots: number;
}

/** @param weights The header of a column that says how many voters each row stands for. */
export function uncountedBallots(
  mapped: MappedTable,
  votes: RowVotes,
  weights?: string,
): Uncounted[] {
  const { grid, table, mapping, columns } = mapped;
  if ((mapping.where ?? mapping.skipRows ?? mapping.hiddenRows) === undefined) return [];
  const voterAt = mapped.first('voter', 'secret-voter', 'ballot-number');
  const weightsAt = columns.findIndex(
    ({ role, header, name = header }) =>
      role === 'count' || name.toLowerCase() === weights?.toLowerCase(),
  );
  const labels = new Labels(mapped, votes);
  // Other reasons are looked for only in rows that are not skipped, so a skipped one may be anything.
  const isBallot = (row: number): boolean =>
    !mapped.repeatsHeader(row) &&
    !labels.says(row, 'total', 'summary') &&
    (labels.isOdd(row)
      ? labels.isBlank(row) && votes.isRead(row)
      : votes.lengthOf(row) > 0 || !labels.isNote(row));

  const isLong = mapping.layout === 'long';
  const found = new Map<string | number, Uncounted>();
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    const reason = mapped.reasonOf(row);
    if (reason !== 'filtered' && reason !== 'hidden' && !(reason === 'skipped' && isBallot(row)))
      continue;
    const key = (isLong && mapped.text(row, voterAt)) || row;
    const weight = mapped.text(row, weightsAt);
    const own = found.get(key) ?? {
      reason,
      rows: [],
      ballots: /^\d+$/.test(weight) ? Number(weight) : 1,
    };
    own.rows.push(row);
    found.set(key, own);
  }
  // A voter of whose rows some count has a ballot that counts.
  for (let row = table.firstRow; isLong && found.size > 0 && row < grid.rowCount; row++)
    if (mapped.isUsed(row)) found.delete(mapped.text(row, voterAt));
  return [...found.values()];
}
