// The long layout: the columns that could make one voter of several rows.
import { hasEmail } from '../../cells/shapes.js';
import { namedColumns, settledVoter } from '../ballots/voter-column.js';
import { ownColumn } from '../plain.js';
import type { Column, Sample } from '../sample.js';
import {
  evidenceOfAgreement,
  evidenceOfJoining,
  evidenceOfOrder,
  groupsOf,
  numbersEach,
  type Reading,
} from './evidence.js';
import { WEIGHT } from './weights.js';

/** If fewer rows repeat a voter, those are more likely second ballots than further votes. */
const FEWEST_REPEATS = 0.2;

/** What a column's header, or its kind of cells, says of it as the voter. */
function hintOfVoter(column: Column, named: readonly Column[]): number {
  if (column.holdsDates) return -2 * WEIGHT.word;
  if (named.includes(column) && column.says('voter')) return 2 * WEIGHT.word;
  if (named.includes(column) || column.says('credential') || column.mostly(hasEmail))
    return WEIGHT.word;
  const isOther =
    /post|zip|plz/.test(column.words) ||
    column.says('trait', 'category', 'points', 'rank', 'cost', 'amount', 'finished', 'consent');
  return isOther ? -2 * WEIGHT.word : column.says('id') ? WEIGHT.lead : 0;
}

/**
 * A reading with one column of votes, for each column that may group its rows.
 *
 * @param isLong The user has said that a row is one vote.
 */
export function groupingsOf(
  sample: Sample,
  list: Reading,
  projects: number,
  isLong: boolean,
): Reading[] {
  const [vote] = list.votes;
  const settled = settledVoter(sample);
  const others = sample.columns.filter((column) => column !== vote.column);
  const open = others.filter((column) => !column.given && column.isFilled);
  const named = namedColumns(open);
  const isOneProject =
    isLong || vote.column.says('project') || vote.column === ownColumn([vote.column], 'oneProject');
  // A column that is named as the voter, and never repeats, speaks against any other.
  const against = named.some((own) => own.says('voter') && groupsOf(own).length === 0);

  return (settled ? [settled] : open).flatMap((voter): Reading[] => {
    const groups = groupsOf(voter);
    const repeats = voter.values.length - voter.distinct.size;
    const hint = settled ? 1000 : hintOfVoter(voter, named);
    const { bits, clashes } = evidenceOfJoining(
      vote,
      new Map(),
      (row) => voter.cells[row] || row,
      projects,
    );
    const isNamed = hint >= 2 * WEIGHT.word;
    const isRare = repeats < FEWEST_REPEATS * voter.values.length;
    if (repeats === 0 && !(isOneProject && hint >= WEIGHT.word)) return [];
    if (isRare && !isOneProject && hint >= WEIGHT.word) return [];
    if (hint < WEIGHT.word && voter.distinct.size < 2) return [];
    if (!isNamed && clashes > 0.1 * voter.values.length) return [];
    // Ranks, or the places of a voter's votes, are ids too where those begin at 1.
    const cells =
      (numbersEach(groups, vote.column) && vote.namedCells === 0 ? -WEIGHT.word : bits) +
      others
        .filter((other) => other !== voter)
        .reduce((sum, other) => sum + evidenceOfAgreement(groups, other), 0);
    return [
      {
        ...list,
        voter,
        // A named voter's rows are never taken for ballots of their own: that would be refused anyway.
        cells: list.cells + (isNamed ? Math.max(cells, 0) : cells),
        order: repeats > 0 ? evidenceOfOrder(voter) : 0,
        words:
          list.words +
          (repeats === 0 && !isNamed ? 1 : hint) -
          (against && !isNamed ? WEIGHT.word : 0),
      },
    ];
  });
}
