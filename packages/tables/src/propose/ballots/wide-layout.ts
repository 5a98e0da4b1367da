import { roughAmount } from '../../cells/amounts.js';
import { markOf } from '../../cells/marks.js';
import type { Given } from '../given.js';
import type { BallotsContext, Votes } from './layout.js';
import { holdsMarks } from './other-columns.js';
import { ownColumn } from '../plain.js';
import { absentColumn, type ProjectColumn, wideCells } from './project-columns.js';
import { evidenceOfUnnamed } from '../readings/evidence.js';
import { WEIGHT } from '../readings/weights.js';
import type { Column, Sample } from '../sample.js';

/** Reads a table as having a column for each project. */
export function wideVotes(
  sample: Sample,
  marked: readonly ProjectColumn[],
  { settings }: Given,
  { names, ballotType }: BallotsContext,
): Votes {
  const absent = absentColumn(sample, marked, names);
  const cells = marked.map(
    ({ column: { at } }) => sample.columns[absent && absent.at < at ? at - 1 : at],
  );
  const { approvesByCost, marks, holdsRanks } = wideCells(cells, marked, names);
  const roles: Votes['roles'] = new Map(marked.map(({ column, mapping }) => [column, mapping]));
  if (absent) roles.set(absent, { role: 'absent' });
  const isVote = (cell: string): boolean => markOf(cell) !== false && roughAmount(cell) !== 0;
  const totals = cells[0].cells.map((_, row) => {
    const chosen = [...cells.keys()].filter((k) => isVote(cells[k].cells[row]));
    const sum = (of: (k: number) => number): number =>
      chosen.reduce((total, k) => total + of(k), 0);
    return [
      chosen.length,
      sum((k) => roughAmount(cells[k].cells[row])),
      sum((k) => Number(names.projects[marked[k].project]?.cost)),
    ];
  });
  const isRowTotal = (column: Column): boolean =>
    totals.some(([count]) => count > 1) &&
    [0, 1, 2].some(
      (k) =>
        column.cells.filter((cell, row) => (roughAmount(cell) || 0) === totals[row][k]).length >=
        0.7 * totals.length,
    );
  const hasPoints = Object.keys(settings.markPoints ?? {}).length > 0;
  const isApproval =
    ballotType === undefined || ballotType === 'approval' || ballotType === 'choose-1';
  const isSummary =
    sample.table.rowCount <= 2 &&
    !approvesByCost &&
    !cells.every((own) => own.values.length === 0 || holdsMarks(own));
  // A header such as `Consent_1` may name a project by accident, but not many of them.
  const namesMany =
    2 * marked.length > names.projects.length || marked.filter(({ by }) => by !== 'id').length > 1;
  const isSettled = settings.layout === 'wide' || marked.some(({ column }) => column.given);
  const filled = cells.flatMap(({ cells: own }) => own.filter(isVote));
  const faults = filled.filter(
    (cell) => /\S{12}|\d[-/:]\d/.test(cell) && names.find(cell).projects.length === 0,
  );
  const votes = filled.length - faults.length;
  // Small numbers under small numbers are the least of coincidences.
  const isBare = marked.every(({ column }) => /^\d\d?$/.test(column.header));
  const headers = marked.length * (isBare ? 1 : WEIGHT.shape);
  const worth =
    isBare && filled.some((cell) => !markOf(cell)) && !approvesByCost ? 1 : WEIGHT.named;
  const isSure = namesMany || isSettled || ownColumn(sample.columns, 'voter');
  return {
    score:
      (isSettled ? Infinity : 0) +
      (namesMany ? headers + worth * votes : 0) +
      WEIGHT.fault * faults.length +
      evidenceOfUnnamed(marked.length, votes, names.projects.length),
    layout: 'wide',
    columns: marked.map(({ column }) => column),
    roles,
    reading: {
      approvesByCost: isApproval ? (settings.approvesByCost ?? approvesByCost) : undefined,
      marks: { ...(isApproval && !hasPoints && marks), ...settings.marks },
      markPoints: settings.markPoints,
    },
    ballotType: hasPoints ? 'scoring' : holdsRanks ? 'ordinal' : 'approval',
    strength: !isSure ? 0 : isSummary && !ownColumn(sample.columns, 'voter') ? 1 : 2,
    isRowTotal,
  };
}
