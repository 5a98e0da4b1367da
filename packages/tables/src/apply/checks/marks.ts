// Marks that all read as a vote, and cannot all be one.
import { phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { markKey, markOf } from '../../cells/marks.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';

const SAMPLE_CELLS = 50_000;
const CROSS = /^[x×☒]$/;

/** A cross is a vote where it stands alone, and may be a no beside a tick or a word. */
export function checkMarks(mapped: MappedTable, findings: Findings): void {
  const { grid, table, mapping } = mapped;
  const columns = mapped.with('project');
  const settled = Object.keys({ ...mapping.marks, ...mapping.markPoints }).map(markKey);
  const [found, last] = [new Map<string, number>(), new Map<string, number>()];
  const step = Math.ceil((table.rowCount * columns.length) / SAMPLE_CELLS);
  for (let row = table.firstRow; columns.length > 0 && row < grid.rowCount; row += step)
    for (const column of mapped.isUsed(row) ? columns : []) {
      const key = markKey(mapped.text(row, column));
      if (!found.has(key)) found.set(key, row);
      last.set(key, row);
    }
  const votes = [...found.keys()].filter((key) => markOf(key) === true);
  // A word such as "checked", in all cells of one row and in no other, is a remark on them.
  for (const key of votes.length > 1 && columns.length > 2 ? votes : []) {
    const row = found.get(key) as number;
    const isAll = columns.every((column) => markKey(mapped.text(row, column)) === key);
    if (!isAll || last.get(key) !== row || mapped.isKept(row)) continue;
    const message = phrase('table.oddRowCounts', {
      label: quote(grid.texts(row).find(Boolean)),
      row: mapped.referenceTo(row),
    });
    findings.doubt({ kind: 'rows' }, 'row', message, mapped.placeOf(row), key);
  }
  const [cross, other] = [
    votes.find((key) => CROSS.test(key) && !settled.includes(key)),
    votes.find((key) => !CROSS.test(key)),
  ];
  if (cross === undefined || other === undefined) return;
  const [no, yes] = ['no', 'yes'].map((meaning) => JSON.stringify(`${cross}=${meaning}`));
  const [message, place] = [
    phrase('table.twoMarks', { cross: quote(cross), other: quote(other), no, yes }),
    mapped.placeOf(found.get(cross)),
  ];
  // If nothing else is in the cells, everyone would approve everything.
  if (votes.length === found.size) findings.error('mark', message, place);
  else findings.doubt({ kind: 'marks' }, 'mark', message, place, 'cross');
}
