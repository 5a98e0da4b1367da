// What the rows that count show of the table as a whole.
import { phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { markOf } from '../../cells/marks.js';
import { Memo } from '../../cells/memo.js';
import type { NamedProject, ProjectNames } from '../../cells/project-names.js';
import { says, wordsOf } from '../../cells/words.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import type { RowVotes } from '../votes/row-votes.js';
import { isSameSum } from './differences.js';
import { RowSums } from './sums.js';

/** Reports the faults of each row that counts. */
export function checkRows(
  mapped: MappedTable,
  votes: RowVotes,
  names: ProjectNames,
  findings: Findings,
): void {
  const { grid, table, width } = mapped;
  const choices = mapped.with('vote');
  // Stanford's rankings end with the last project ranked.
  const needed = choices.length > 1 ? mapped.cellAt[choices[0]] + 1 : width;
  const spill = spillColumn(mapped, names);
  if (spill >= 0) {
    const message = phrase('table.spilledColumn', {
      column: quote(table.nameOf(spill)),
      flag: JSON.stringify(`${table.nameOf(spill)}=ignore`),
    });
    findings.warn('column', message, mapped.placeOf(), table.nameOf(spill));
  }
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    if (!mapped.isUsed(row)) continue;
    const cells = grid.width(row);
    if ((cells === 0 || cells > width) && !mapped.checkWidth(row, findings)) continue;
    if (grid.hasBrokenCells && !mapped.checkCells(row, findings)) continue;
    votes.report(row, findings);
    if (cells === 0 || cells >= needed || mapped.isKept(row)) continue;
    const message = phrase('file.rowWidth', { cells, width });
    const place = mapped.placeOf(row);
    if (spill >= 0) {
      const cause = phrase('table.spilledLists', { column: quote(table.nameOf(spill)) });
      findings.error('row-width', phrase('table.andCause', { message, cause }), place);
    } else if (cells > 1 || votes.lengthOf(row) > 0)
      findings.warn('row-width', phrase('file.lastCellsEmpty', { mismatch: message }), place);
    else
      findings.error(
        'row-width',
        phrase('table.keepOrSkip', { message, row: mapped.referenceTo(row) }),
        place,
      );
  }
}

/** The column after the list, if the list's own commas seem to have filled it; else -1. */
function spillColumn(mapped: MappedTable, names: ProjectNames): number {
  const { mapping, columns, grid, table } = mapped;
  const { layout, separator, namedBy } = mapping;
  const [list, ...others] = mapped.with('vote');
  if (layout !== 'list' || others.length > 0 || !separator) return -1;
  if (!['keep', 'personal', 'finished'].includes(columns[list + 1]?.role)) return -1;
  let hasProjects = false;
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    if (!mapped.isUsed(row)) continue;
    const [own, next] = [mapped.text(row, list), mapped.text(row, list + 1)];
    const isProject = next !== own && names.find(next, namedBy).projects.length > 0;
    if (/[,;|]/.test(own) || (next !== '' && !isProject)) return -1;
    hasProjects ||= isProject;
  }
  return hasProjects ? list + 1 : -1;
}

/** Warns where a column of totals disagrees with its row. */
export function checkRowTotals(
  mapped: MappedTable,
  votes: RowVotes,
  projects: readonly NamedProject[],
  findings: Findings,
): void {
  const { grid, table } = mapped;
  for (const column of mapped.with('row-total')) {
    const sums = new RowSums(mapped, votes, projects);
    for (let row = table.firstRow; row < grid.rowCount; row++) {
      const stated = sums.numberIn(row, column);
      if (!mapped.isUsed(row) || votes.isFaulty(row) || stated === votes.lengthOf(row)) continue;
      let [points, costs] = [0, 0];
      for (let entry = votes.starts[row]; entry < votes.starts[row + 1]; entry++) {
        points += votes.values.length > 0 ? votes.numbers[votes.values.items[entry]].rough : 1;
        costs += Number(projects[votes.projects.items[entry]].cost);
      }
      if (isSameSum(stated, points) || isSameSum(stated, costs)) continue;
      const message = phrase('table.rowTotalDiffers', {
        column: quote(table.nameOf(column)),
        text: quote(mapped.text(row, column)),
        votes: votes.lengthOf(row),
      });
      findings.warn('row-total', message, mapped.placeOf(row));
    }
  }
}

const MOST_STATES = 5;

/** Warns of rows that lack the date, or have not the status, of a vote that was sent. */
export function checkFinished(mapped: MappedTable, findings: Findings): void {
  const { grid, table } = mapped;
  for (const column of mapped.with('finished')) {
    if (mapped.filters.some((filter) => filter.column === column)) continue;
    const at = mapped.cellAt[column];
    const states = new Map<string, { rows: number; first: number }>();
    const texts = new Memo((text) => text);
    for (let row = table.firstRow; row < grid.rowCount && states.size <= MOST_STATES; row++) {
      if (!mapped.isUsed(row)) continue;
      const [start, end] = [grid.start(row, at), grid.end(row, at)];
      const isTime =
        end - start >= 8 && shapeHasDigit(grid.bytes, start, end) && !isZeroDate(grid.bytes, start);
      const text = isTime ? 'a date' : texts.get(grid.bytes, start, end);
      const state = states.get(text) ?? { rows: 0, first: row };
      if (state.rows++ === 0) states.set(text, state);
    }
    if (states.size < 2) continue;
    const name = table.nameOf(column);
    const flagsFaults = says(wordsOf(name), 'unfinished');
    const isBad = (text: string): boolean =>
      flagsFaults
        ? markOf(text) !== false
        : markOf(text) === false ||
          /^(null|nan|n\/?a|0000-.*)$/i.test(text) ||
          says(wordsOf(text), 'unfinished');
    const rarest = [...states].sort((a, b) => a[1].rows - b[1].rows)[0];
    // A column of remarks is blank for the votes that count.
    const isRemarks = rarest[0] !== '' && !states.has('a date') && !says(wordsOf(name), 'finished');
    const bad = [...states].filter(([text]) => isBad(text) && !(isRemarks && text === ''));
    for (const [text, { rows, first }] of bad.length > 0 && bad.length < states.size
      ? bad
      : [rarest]) {
      const condition = text === 'a date' ? `${name}=` : `${name}!=${text}`;
      const message = phrase('table.unfinished', {
        rows,
        name: quote(name),
        state:
          text === ''
            ? phrase('table.nothing')
            : text === 'a date'
              ? phrase('table.aDate')
              : quote(text),
        condition: JSON.stringify(condition),
      });
      findings.doubt(
        { kind: 'rows', column: name },
        'unfinished',
        message,
        mapped.placeOf(first),
        condition,
      );
    }
  }
}

function shapeHasDigit(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] >= 48 && bytes[at] <= 57) return true;
  return false;
}

/** MySQL's 0000-00-00. */
function isZeroDate(bytes: Uint8Array, start: number): boolean {
  return bytes[start] === 48 && bytes[start + 1] === 48 && bytes[start + 2] === 48;
}
