// Rows of totals, known by their sums.
import { phrase } from '@pb/language';
import type { BallotType } from '@pb/model';
import { quote, statesPoints } from '@pb/model/kit';
import type { Findings } from '../findings.js';
import type { Labels } from '../labels.js';
import type { MappedTable } from '../mapped-table.js';
import type { RowVotes } from '../votes/row-votes.js';
import { listed } from './differences.js';
import type { RowSums, Sums } from './sums.js';

/** What is known of the rows of a table of ballots. */
export interface RowSurvey {
  readonly mapped: MappedTable;
  readonly votes: RowVotes;
  readonly labels: Labels;
  readonly rowSums: RowSums;
  readonly ballotType: BallotType;
  readonly findings: Findings;
  /** The rows that have faults, or a label unlike a voter's. */
  readonly suspects: Set<number>;
  /** The first and the last row with votes among the others; -1 if there is none. */
  first: number;
  last: number;
}

/** From so many rows and votes on, a row that equals their sums in every column is no accident. */
const BEYOND_CHANCE = { rows: 5, entries: 12, sharedColumns: 2 };

export function setTotalsAside(survey: RowSurvey): void {
  const { mapped, votes, rowSums, suspects, first } = survey;
  const { grid, table } = mapped;
  // Only among points and ranks can totals pass for a ballot in every way.
  const mayHideTotals = mapped.mapping.layout === 'wide' && votes.values.length > 0;
  if (suspects.size === 0 && !mayHideTotals) return;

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
    if (mapped.isOpen(row) && (suspects.has(row) || (mayHideTotals && votes.isRead(row)))) {
      const candidates = row < first ? [all] : row === first ? [rest] : [above, since];
      const sums = candidates.find((own) => rowSums.areShownBy(row, own));
      if (sums ? settleSums(row, sums, survey) : settleOtherSuspect(row, candidates[0], survey))
        since = rowSums.none();
    }
    if (!mapped.isUsed(row)) continue;
    rowSums.add(row, above);
    rowSums.add(row, since);
  }
}

const isOuter = (row: number, { first, last }: RowSurvey): boolean => row <= first || row >= last;

const isLabelled = (row: number, { suspects, labels }: RowSurvey): boolean =>
  suspects.has(row) && labels.says(row, 'total');

/** For a row that equals the sums of others. False if that is an accident. */
function settleSums(row: number, sums: Sums, survey: RowSurvey): boolean {
  const { mapped, votes, labels, findings } = survey;
  const isWide = mapped.mapping.layout === 'wide';
  const [isOdd, isFaulty] = [labels.isOdd(row), votes.isFaulty(row)];
  const isShared = isWide && sums.sharedColumns > 0;
  const isBeyondChance =
    isWide &&
    sums.rows >= BEYOND_CHANCE.rows &&
    sums.entries >= BEYOND_CHANCE.entries &&
    sums.sharedColumns >= BEYOND_CHANCE.sharedColumns;
  const isSure =
    isLabelled(row, survey) ||
    isBeyondChance ||
    (isOdd && (isShared || isFaulty)) ||
    (isWide && isFaulty && isOuter(row, survey));
  if (isSure) mapped.setAside(row, 'totals');
  else if (isOuter(row, survey) && (isOdd || isShared))
    mapped.ask(row, phrase('table.ballotOrTotals'), findings);
  return !mapped.isUsed(row);
}

/** For a row that equals no sums. True if it is labelled as totals all the same. */
function settleOtherSuspect(row: number, sums: Sums, survey: RowSurvey): boolean {
  const { mapped, votes, labels, rowSums, ballotType, findings } = survey;
  if (isLabelled(row, survey)) {
    const [message, differences] = [phrase('table.totalsDiffer'), rowSums.differencesIn(row, sums)];
    const doubt =
      differences.length > 0
        ? phrase('totals.byProject', { message, differences: listed(differences) })
        : message;
    if (rowSums.hasNumbers(row) || votes.isRead(row)) mapped.ask(row, doubt, findings);
    else mapped.setAside(row, 'note');
    return true;
  }
  if (!labels.isOdd(row) || votes.isFaulty(row) || labels.isBlank(row)) return false;
  const label = quote(mapped.grid.texts(row).find(Boolean));
  const holdsPoints = mapped.mapping.layout === 'wide' && statesPoints(ballotType);
  if (isOuter(row, survey) && (labels.isCaption(row) || holdsPoints))
    mapped.ask(row, phrase('table.oddRow', { label }), findings);
  else
    findings.warn(
      'row',
      phrase('table.oddRowCounts', { label, row: mapped.referenceTo(row) }),
      mapped.placeOf(row),
    );
  return false;
}
