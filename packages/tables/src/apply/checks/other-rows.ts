// The rows of a table of ballots that are no ballots: repeated headers, notes, costs and totals.
import { phrase } from '@pb/language';
import type { Findings } from '../findings.js';
import { Labels } from '../labels.js';
import type { MappedTable } from '../mapped-table.js';
import type { Reason } from '../reconciliation.js';
import type { RowVotes, VoteContext } from '../votes/row-votes.js';
import { RowSums } from './sums.js';
import { type RowSurvey, setTotalsAside } from './totals.js';

/** In a long table whose voters are named in words, only this near its ends is "Total" looked for. */
const NEAR_END = 5000;

export function setOtherRowsAside(
  mapped: MappedTable,
  votes: RowVotes,
  { names, ballotType }: VoteContext,
  findings: Findings,
): void {
  const { grid, table } = mapped;
  const labels = new Labels(mapped, votes);
  const survey: RowSurvey = {
    ...{ mapped, votes, labels, ballotType, findings },
    rowSums: new RowSums(mapped, votes, names.projects),
    suspects: new Set(),
    first: -1,
    last: -1,
  };
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    if (mapped.isOpen(row) && mapped.repeatsHeader(row)) settleRepeatedHeader(row, survey);
    if (row === table.firstRow && mapped.isOpen(row) && showsTitles(mapped, names))
      mapped.setAside(row, 'repeated-header');
    if (!mapped.isOpen(row)) continue;
    const isNearEnd = row < NEAR_END || row > grid.rowCount - NEAR_END;
    const isEmpty = votes.lengthOf(row) === 0;
    const isStrange =
      votes.isFaulty(row) ||
      labels.isOdd(row) ||
      (isNearEnd && labels.isWordy(row) && labels.says(row, 'total'));
    const reason = isStrange || isEmpty ? reasonByLooks(row, survey) : undefined;
    if (reason) mapped.setAside(row, reason);
    else if (isStrange) survey.suspects.add(row);
    else if (!isEmpty) {
      if (survey.first < 0) survey.first = row;
      survey.last = row;
    } else if (labels.isLoneRemark(row)) mapped.ask(row, phrase('table.noteOrBlank'), findings);
  }
  checkTitleRows(survey);
  setTotalsAside(survey);
}

/** Whether a header of ids goes on with a row of titles. Some forms write a ticked box as its title, but then in other rows too. */
function showsTitles(mapped: MappedTable, names: VoteContext['names']): boolean {
  const { firstRow, rowCount } = mapped.table;
  const columns = [...mapped.projectsOfColumns(names.projects)];
  const titled = (row: number): number =>
    columns.filter(([at, project]) => {
      const { projects, by } = names.find(mapped.text(row, at));
      return by === 'title' && projects.includes(project);
    }).length;
  const below = Array.from({ length: Math.min(rowCount - 1, 20) }, (_, k) => firstRow + 1 + k);
  return (
    columns.length > 1 &&
    titled(firstRow) === columns.length &&
    below.length > 0 &&
    below.every((row) => titled(row) === 0)
  );
}

/** Ranks or points can equal a header of ids, but not a header with a word in it. */
function settleRepeatedHeader(
  row: number,
  { mapped, votes, ballotType, findings }: RowSurvey,
): void {
  const { header } = mapped.table;
  if (votes.isFaulty(row) || header.some((name) => /\D/.test(name)))
    mapped.setAside(row, 'repeated-header');
  else if (ballotType !== 'ordinal' && header.length > 2)
    mapped.ask(row, phrase('table.ballotOrHeader'), findings);
  // Voters do rank the projects in the order in which they are listed.
  else
    findings.warn(
      'row',
      phrase('table.rowEqualsHeader', { row: mapped.referenceTo(row) }),
      mapped.placeOf(row),
      'header',
    );
}

function reasonByLooks(row: number, { votes, labels, rowSums }: RowSurvey): Reason | undefined {
  const isOdd = labels.isOdd(row);
  if ((isOdd || votes.isFaulty(row)) && rowSums.showsCosts(row)) return 'costs';
  if (isOdd && labels.says(row, 'summary') && !labels.says(row, 'total') && !labels.isBlank(row))
    return 'note';
  if (votes.lengthOf(row) > 0 || !labels.isNote(row)) return undefined;
  return rowSums.hasNumbers(row) && labels.says(row, 'total') ? undefined : 'note';
}

function checkTitleRows({ mapped, votes, labels, findings }: RowSurvey): void {
  const { grid, table, mapping } = mapped;
  for (let row = 0; row < table.headerRow; row++) {
    if (mapped.reasonOf(row) !== 'title' || !votes.isRead(row) || labels.isOdd(row)) continue;
    if (mapping.layout === 'wide' && /\p{L}{3}/u.test(grid.texts(row).join())) continue;
    const message = phrase('table.ballotAboveHeader', {
      headerLine: table.headerLine,
      row: mapped.referenceTo(row),
    });
    findings.error('row', message, mapped.placeOf(row));
  }
}
