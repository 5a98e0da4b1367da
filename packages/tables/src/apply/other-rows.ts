// The rows of a table of ballots that are no ballots: repeated headers, notes, costs and totals.
import { quote, statesPoints } from '@pb/model/kit';
import type { Findings } from './findings.js';
import { Labels } from './labels.js';
import type { MappedTable } from './mapped-table.js';
import type { Reason } from './reconciliation.js';
import type { RowVotes, VoteContext } from './row-votes.js';
import { RowSums, type Sums } from './sums.js';

/** From so many rows and votes on, a row that equals their sums in every column is no accident. */
const BEYOND_CHANCE = { rows: 5, entries: 12, sharedColumns: 2 };

/** In a long table whose voters are named in words, only this near its ends is "Total" looked for. */
const NEAR_END = 5000;

export function setOtherRowsAside(
  mapped: MappedTable,
  votes: RowVotes,
  context: VoteContext,
  findings: Findings,
): void {
  const { grid, table, mapping } = mapped;
  const labels = new Labels(mapped, votes);
  const rowSums = new RowSums(mapped, votes, context.names.projects);
  const isWide = mapping.layout === 'wide';
  const isRead = (row: number): boolean => !votes.isFaulty(row) && votes.lengthOf(row) > 0;
  const isOpen = (row: number): boolean => mapped.isUsed(row) && !mapped.isKept(row);
  function ask(row: number, doubt: string): void {
    const reference = mapped.referenceTo(row);
    findings.error(
      'row',
      `${doubt}; give --skip-row ${reference} or --keep-row ${reference}`,
      mapped.placeOf(row),
    );
    mapped.setAside(row, 'skipped');
  }

  /** What a row is by its own looks. */
  function reasonOf(row: number): Reason | undefined {
    const [isFaulty, isOdd] = [votes.isFaulty(row), labels.isOdd(row)];

    if ((isOdd || isFaulty) && rowSums.showsCosts(row)) return 'costs';
    if (isOdd && labels.says(row, 'summary') && !labels.says(row, 'total') && !labels.isBlank(row))
      return 'note';
    if (votes.lengthOf(row) > 0) return undefined;
    return labels.isNote(row) && !(rowSums.hasNumbers(row) && labels.says(row, 'total'))
      ? 'note'
      : undefined;
  }

  // Ranks or points can equal a header of ids, but not a header with a word in it.
  const isHeaderNumeric = table.header.every((name) => /^\d*$/.test(name));
  const suspects = new Set<number>();
  let [first, last] = [-1, -1];
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    if (!isOpen(row)) continue;
    if (mapped.repeatsHeader(row)) {
      if (votes.isFaulty(row) || !isHeaderNumeric) mapped.setAside(row, 'repeated-header');
      else if (context.ballotType !== 'ordinal' && table.header.length > 2)
        ask(row, 'this row may be a ballot, or the header again');
      if (!isOpen(row)) continue;
    }
    const isNearEnd = row < NEAR_END || row > grid.rowCount - NEAR_END;
    const isStrange =
      votes.isFaulty(row) ||
      labels.isOdd(row) ||
      (isNearEnd && labels.isWordy(row) && labels.says(row, 'total'));
    const reason = isStrange || votes.lengthOf(row) === 0 ? reasonOf(row) : undefined;
    if (reason) mapped.setAside(row, reason);
    else if (isStrange) suspects.add(row);
    else if (votes.lengthOf(row) === 0 && labels.isLoneRemark(row))
      ask(row, 'this row may be a note, or a blank ballot with a remark');
    else if (isRead(row)) [first, last] = [first < 0 ? row : first, row];
  }
  for (let row = 0; row < table.headerRow; row++) {
    if (
      mapped.reasonOf(row) === 'title' &&
      isRead(row) &&
      !labels.isOdd(row) &&
      !/\p{L}{3}/u.test(isWide ? grid.texts(row).join() : '')
    ) {
      const message = `this row reads like a ballot, but stands above the header on line ${table.headerLine}; give --header-line, or --skip-row ${mapped.referenceTo(row)}`;
      findings.error('row', message, mapped.placeOf(row));
    }
  }

  // Only among points and ranks can totals pass for a ballot in every way.
  const mayHideTotals = isWide && votes.values.length > 0;
  if (suspects.size === 0 && !mayHideTotals) return;

  /** Sets the row aside if it holds totals, and says whether it does. */
  function takeTotals(row: number, sums: Sums | undefined): boolean {
    const isSuspect = suspects.has(row);
    const isOuter = row <= first || row >= last;
    const [isOdd, isFaulty] = [labels.isOdd(row), votes.isFaulty(row)];
    const isLabelled = isSuspect && labels.says(row, 'total');
    if (sums === undefined) {
      if (isLabelled && !rowSums.hasNumbers(row) && !isRead(row)) mapped.setAside(row, 'note');
      else if (isLabelled)
        ask(
          row,
          'this row seems to hold totals, but they are not the sums of the other rows, so ballots may be missing',
        );
      else if (isOdd && !isFaulty && !labels.isBlank(row)) doubtLabel(row, isOuter);
      return isLabelled;
    }
    const isShared = isWide && sums.sharedColumns > 0;
    const isBeyondChance =
      isWide &&
      sums.rows >= BEYOND_CHANCE.rows &&
      sums.entries >= BEYOND_CHANCE.entries &&
      sums.sharedColumns >= BEYOND_CHANCE.sharedColumns;
    const isSure =
      isLabelled ||
      isBeyondChance ||
      (isOdd && (isShared || isFaulty)) ||
      (isWide && isFaulty && isOuter);
    if (isSure) mapped.setAside(row, 'totals');
    else if (isOuter && (isOdd || isShared))
      ask(row, 'this row may be a ballot, or the totals of the others');
    else return false;
    return true;
  }

  function doubtLabel(row: number, isOuter: boolean): void {
    const label = quote(grid.texts(row).find(Boolean));
    if (isOuter && (labels.isCaption(row) || (isWide && statesPoints(context.ballotType))))
      ask(row, `the row ${label} is unlike the voters' rows`);
    else
      findings.warn(
        'row',
        `the row ${label} is unlike the others, but counts as a ballot; --skip-row ${mapped.referenceTo(row)} would set it aside`,
        mapped.placeOf(row),
      );
  }

  // Totals above the ballots sum all that follow. The first ballot is left out, as it may be one of them.
  const [rest, all] = [rowSums.none(), rowSums.none()];
  for (let row = Math.max(first, table.firstRow); row < grid.rowCount; row++) {
    if (!mapped.isUsed(row) || suspects.has(row)) continue;
    rowSums.add(row, all);
    if (row > first) rowSums.add(row, rest);
  }
  const above = rowSums.none();
  let since = rowSums.none();
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    if (!mapped.isUsed(row)) continue;
    if (isOpen(row) && (suspects.has(row) || (mayHideTotals && isRead(row)))) {
      const candidates = row < first ? [all] : row === first ? [rest] : [above, since];
      if (
        takeTotals(
          row,
          candidates.find((sums) => rowSums.areShownBy(row, sums)),
        )
      ) {
        since = rowSums.none();
        continue;
      }
    }
    if (!mapped.isUsed(row)) continue;
    rowSums.add(row, above);
    rowSums.add(row, since);
  }
}
