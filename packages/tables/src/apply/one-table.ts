// The rows of a table that holds both the projects and the votes.
import { phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { groupBy } from '../group-by.js';
import type { Findings } from './findings.js';
import type { MappedTable } from './mapped-table.js';

const nameColumn = (mapped: MappedTable): number =>
  mapped.first('id') < 0 ? mapped.first('title') : mapped.first('id');

/** As a table of projects: leaves each project's first row, which its others must agree with. */
export function setRepeatedProjectsAside(mapped: MappedTable, findings: Findings): void {
  const { grid, table } = mapped;
  const [nameAt, compared] = [nameColumn(mapped), mapped.with('title', 'cost')];
  const hasPots = mapped.first('pot') >= 0;
  const firsts = new Map<string, number>();
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    if (!mapped.isUsed(row)) continue;
    const name = mapped.text(row, nameAt);
    const key = hasPots ? `${mapped.potOf(row)}\n${name}` : name;
    const first = firsts.get(key);
    if (first === undefined && name !== '') firsts.set(key, row);
    // A row without a project is a blank ballot, or is reported with the votes.
    else mapped.setAside(row, 'same-project');
    if (first === undefined) continue;
    for (const column of compared) {
      if (['', mapped.text(first, column)].includes(mapped.text(row, column))) continue;
      const message = phrase('table.projectDiffers', {
        column: quote(table.nameOf(column)),
        line: grid.line(first),
      });
      findings.error('project-id', message, mapped.placeOf(row), key);
    }
  }
}

/** As a table of ballots: sets aside the rows that only tell of the projects. */
export function setProjectRowsAside(ballots: MappedTable, projects: MappedTable): void {
  const { grid, table } = ballots;
  const rows = Array.from({ length: table.rowCount }, (_, k) => table.firstRow + k).filter((row) =>
    ballots.isOpen(row),
  );
  if (ballots.mapping.votersAreColumns) {
    for (const row of rows)
      if ((projects.columns[grid.line(row) - 1]?.role ?? 'ignore') !== 'ignore')
        ballots.setAside(row, 'of-projects');
    return;
  }
  if (projects.mapping.votersAreColumns) return;
  const voterAt = ballots.first('voter', 'secret-voter', 'ballot-number');
  if (voterAt < 0) return;
  const nameAt = nameColumn(projects);
  const groups = [...groupBy(rows, (row) => projects.text(row, nameAt))]
    .filter(([name]) => name !== '')
    .map(([, own]) => ({
      rows: own,
      unsigned: own.filter((row) => grid.isBlank(row, ballots.cellAt[voterAt])),
    }));
  // Any other row without a voter may be a vote, and is reported.
  const eachHasOne = groups.every(({ unsigned }) => unsigned.length > 0);
  for (const { rows: own, unsigned } of groups)
    if (unsigned.length > 0 && (eachHasOne || own.length === 1))
      ballots.setAside(unsigned[0], 'of-projects');
}
