// What the best reading leaves in doubt: the columns that a close rival reads otherwise.
import type { ColumnMapping } from '../../mapping/mapping.js';
import { identifiesVoter } from '../personal.js';
import type { Column } from '../sample.js';
import { WEIGHT } from './weights.js';
import type { Reading } from './evidence.js';
import { leadOver } from './readings.js';
import type { Candidate } from './vote-columns.js';

type Doubted = Pick<ColumnMapping, 'role' | 'doubt'>;

/** Less than this is no lead at all, and the user has to choose. */
const TIE = 1;

/** @param explained The columns of votes, their copies, and their points or ranks. */
export function doubtsOf(
  readings: readonly Reading[],
  candidates: readonly Candidate[],
  explained: readonly Column[],
): Map<Column, Doubted> {
  const doubts = new Map<Column, Doubted>();
  const best = readings.at(0);
  if (best === undefined) return doubts;
  const { votes, voter } = best;
  const isOwn = votes.some(({ hint, column }) => hint > WEIGHT.word || column.given);
  const hasOther = ({ votes: own }: Reading): boolean =>
    own.some((one) => !explained.includes(one.column));

  for (const own of candidates) {
    const { column, isClear, isRead, hint } = own;
    if (column.given || column === voter) continue;
    if (votes.includes(own)) {
      const { all, cells } = leadOver(
        readings,
        (other) => !other.votes.includes(own) && (hasOther(other) || votes.length > 1),
      );
      const isAgainst =
        (hint <= -WEIGHT.word && (votes.length === 1 || cells < WEIGHT.word + WEIGHT.lead)) ||
        (cells < -WEIGHT.lead && !own.isAmbiguous);
      if (!isClear && explained.includes(column) && (all < WEIGHT.lead || isAgainst))
        doubts.set(column, { role: 'vote', doubt: 'may-be-no-votes' });
    } else if (!explained.includes(column)) {
      const { all, cells } = leadOver(readings, (other) => other.votes.includes(own));
      // Two questions on the same projects may be "which ones" and "which ones not".
      const isRival = isRead && ((isClear && hint >= 0 && !isOwn) || (all < TIE && hint > 0));
      const isAlike = isRead && hint > 0 && !isOwn && votes.every((vote) => !vote.isClear);
      const isApt = isRead
        ? isClear || cells < -WEIGHT.lead || (hint >= 0 && !own.isRowTotal && !column.countsUp)
        : (own.hasTitles || own.hasLists) && !column.holdsNumbers;
      if (isRival || isAlike) {
        for (const one of votes.length > 1 ? [own] : [own, ...votes])
          if (!one.column.given)
            doubts.set(one.column, { role: 'undecided', doubt: 'holds-projects' });
      } else if (isApt) doubts.set(column, { role: 'keep', doubt: 'holds-projects' });
    }
  }

  const ballotsOf = (key?: Column): string =>
    key && key.distinct.size < key.values.length
      ? key.cells.map((cell) => key.cells.indexOf(cell)).join()
      : '';
  const ours = ballotsOf(voter);
  const regrouped = readings.filter(
    (other) =>
      other === best ||
      (other.votes.length === 1 && other.votes[0] === votes[0] && ballotsOf(other.voter) !== ours),
  );
  for (const other of votes.length === 1 && !voter?.given ? regrouped.slice(1) : []) {
    const { all, cells } = leadOver([best, other], () => true);
    const isClose = all < WEIGHT.lead || cells + best.order - other.order < -WEIGHT.lead / 2;
    const column = ballotsOf(other.voter) === '' ? voter : other.voter;
    if (!isClose || column === undefined || explained.includes(column)) continue;
    doubts.set(column, {
      role: column === voter ? 'secret-voter' : identifiesVoter(column) ? 'personal' : 'keep',
      doubt: column === voter ? 'may-be-no-voter' : 'groups-rows',
    });
  }
  return doubts;
}
