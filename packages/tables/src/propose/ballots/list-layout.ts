import type { BallotType } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { roughAmount } from '../../cells/amounts.js';
import { mostly } from '../../cells/shapes.js';
import { saysOnly } from '../../cells/words.js';
import type { ColumnMapping, Layout, Role } from '../../mapping/mapping.js';
import type { Given } from '../given.js';
import { ownColumn } from '../plain.js';
import { doubtsOf } from '../readings/doubts.js';
import { groupsOf } from '../readings/evidence.js';
import { readingsOf, scoreOf } from '../readings/readings.js';
import {
  type Candidate,
  candidatesIn,
  countsVotes,
  isCopy,
  namingOf,
  ranksOf,
} from '../readings/vote-columns.js';
import type { Column, Sample } from '../sample.js';
import type { BallotsContext, Votes } from './layout.js';
import { holdsMarks } from './other-columns.js';
import { settledVoter } from './voter-column.js';

const ranked = (role: Role, rank: number | undefined): Omit<ColumnMapping, 'header'> =>
  rank === undefined ? { role } : { role, rank };

/** Reads a table as having cells that name projects, in a row for each voter or for each vote. */
export function listedVotes(sample: Sample, { settings }: Given, context: BallotsContext): Votes {
  const candidates = candidatesIn(sample, context.names, settings);
  const readings = readingsOf(sample, candidates, context.names, settings.layout);
  const best = readings.at(0);
  const voter = settledVoter(sample) ?? best?.voter;
  const { votes, copies } = withoutCopies(best?.votes ?? [], candidates, voter);
  const columns = votes.map(({ column }) => column);
  const layout = settings.layout === 'long' || best?.voter ? 'long' : 'list';
  const roles: Votes['roles'] = new Map();
  const ranks = columns.length > 1 ? ranksOf(columns) : [];
  columns.forEach((column, k) => roles.set(column, ranked('vote', ranks[k])));
  const open = sample.columns.filter(
    (column) => !column.given && !columns.includes(column) && !copies.includes(column),
  );

  const values = valueColumns(
    sample,
    open.filter((column) => column !== voter),
    layout,
    columns.length,
    context.ballotType,
    voter,
  );
  const valueRanks = values.columns.length > 1 ? ranksOf(values.columns) : [];
  values.columns.forEach((column, k) => roles.set(column, ranked(values.role, valueRanks[k])));
  const explained = [...values.columns, ...copies, ...columns];
  for (const [column, doubt] of doubtsOf(readings, candidates, explained))
    roles.set(column, { ...roles.get(column), ...doubt });

  if (layout === 'long' && values.columns.length === 0)
    for (const column of varyingWithin(voter, open))
      roles.set(column, { role: 'keep', doubt: 'holds-values' });

  const isRanked =
    layout === 'list' && columns.length > 0 && columns.every((column) => column.says('rank'));
  const pointsInCells =
    settings.pointsInCells ?? (votes.some(({ hasPoints }) => hasPoints) || undefined);
  const hasValues = values.columns.length > 0;
  return {
    layout,
    columns,
    roles,
    voter,
    copies,
    reading: {
      ...namingOf(votes, settings),
      marks: settings.marks,
      markPoints: settings.markPoints,
      pointsInCells,
    },
    ballotType:
      pointsInCells || (hasValues && values.role === 'points')
        ? 'scoring'
        : isRanked || (hasValues && values.role === 'rank')
          ? 'ordinal'
          : 'approval',
    strength: strengthOf(sample, votes),
    score: best ? scoreOf(best) : -Infinity,
    isRowTotal: (column) => countsVotes(column, votes),
  };
}

/** Another column may say the same as that of the votes, such as a title beside an id. */
function withoutCopies(
  votes: readonly Candidate[],
  candidates: readonly Candidate[],
  voter?: Column,
): { votes: readonly Candidate[]; copies: Column[] } {
  if (votes.length !== 1) return { votes, copies: [] };
  const alike = candidates.filter(
    (own) => own === votes[0] || (own.column !== voter && isCopy(votes[0], own)),
  );
  // An id tells projects with the same title apart.
  const isId = (own: Candidate): boolean =>
    !own.hasTitles && (own.hint > 0 || own.column.says('id'));
  const vote = (votes[0].hasTitles && !votes[0].column.given && alike.find(isId)) || votes[0];
  return { votes: [vote], copies: alike.filter((own) => own !== vote).map(({ column }) => column) };
}

/** The columns of small numbers that differ between the rows of one voter, and do not just count all rows. */
function varyingWithin(voter: Column | undefined, columns: readonly Column[]): Column[] {
  const groups = voter ? groupsOf(voter) : [];
  const varies = ({ cells }: Column): boolean =>
    mostly(groups, (rows) => rows.some((row) => cells[row] !== cells[rows[0]]));
  return columns.filter(
    (column) =>
      column.mostly((value) => /^\d{1,3}$/.test(value)) &&
      !column.countsUp &&
      !(column.isDistinct && column.values.length > 20) &&
      varies(column),
  );
}

/** The columns that give each vote its points, its rank, or a yes or no. */
function valueColumns(
  { columns: all }: Sample,
  open: readonly Column[],
  layout: Layout,
  voteColumns: number,
  ballotType: BallotType | undefined,
  voter?: Column,
): { role: Role; columns: Column[] } {
  const roles: Role[] = ['points', 'rank', 'mark'];
  const settled = all.filter(({ given }) => given && roles.includes(given.role));
  if (settled[0]?.given) return { role: settled[0].given.role, columns: settled };
  const hasDigits = (column: Column): boolean =>
    column.values.length === 0 || column.mostly((value) => /^\D{0,4}\d/.test(value));
  const find = (kind: 'points' | 'rank'): Column[] => {
    const hinted = open.filter(
      (column) => column.says(kind) && hasDigits(column) && !column.says('total', 'id'),
    );
    const own = ownColumn(open, kind);
    return kind === 'points' && voteColumns > 1 && hinted.length === voteColumns
      ? hinted
      : own
        ? [own]
        : hinted.slice(0, 1);
  };
  const wantsPoints = ballotType === undefined || statesPoints(ballotType);
  if (layout === 'list') return { role: 'points', columns: wantsPoints ? find('points') : [] };
  // Where the ballots must have numbers and no header tells them, the cells may.
  const varying = varyingWithin(voter, open);
  const or = (named: Column[], isDue: boolean): Column[] =>
    named.length === 0 && isDue && varying.length === 1 ? varying : named;
  const ranks = or(find('rank'), ballotType === 'ordinal');
  const points = or(find('points'), ballotType !== undefined && wantsPoints);
  if (ballotType === 'ordinal' || (ballotType === undefined && ranks.length > 0))
    return { role: 'rank', columns: ranks };
  if (points.length > 0) return { role: wantsPoints ? 'points' : 'mark', columns: points };
  const mark =
    ownColumn(open, 'mark') ??
    open.find(
      (column) =>
        (saysOnly(column.words, 'vote', 'tally') ||
          /^(opinion|answer|value)$/.test(column.words)) &&
        (holdsMarks(column) || column.holdsNumbers),
    ) ??
    (ballotType && wantsPoints
      ? open.find((column) => column.says('amount') && hasDigits(column))
      : undefined);
  return { role: ballotType && wantsPoints ? 'points' : 'mark', columns: mark ? [mark] : [] };
}

/** A list of results names each project once, with a number beside it, and no voter. */
function strengthOf({ columns }: Sample, votes: readonly Candidate[]): number {
  const [vote] = votes;
  if (vote === undefined) return 0;
  const { column, hasLists } = vote;
  const hasVoter = columns.some(
    (other) => other !== column && (other.says('voter', 'ballot') || other.holdsDates),
  );
  const isTally =
    votes.length === 1 &&
    !hasLists &&
    !hasVoter &&
    (!column.says('vote') || column.says('project')) &&
    column.values.length > 1 &&
    column.distinct.size === column.values.length &&
    columns.some(
      (other) =>
        other !== column && !other.countsUp && other.mostly((value) => roughAmount(value) >= 0),
    );
  // Each project once, beside several columns of marks, is a table with a column for each voter.
  const isTurned =
    votes.length === 1 &&
    !hasLists &&
    column.values.length > 2 &&
    column.distinct.size === column.values.length &&
    columns.filter((other) => holdsMarks(other) && other.distinct.size > 1).length > 2;
  if (isTally || isTurned) return 0;
  const isPlacing =
    votes.length === 1 &&
    !hasLists &&
    !hasVoter &&
    column.distinct.size === column.values.length &&
    !column.says('vote') &&
    (column.says('title', 'winner') ||
      columns.some((other) => other !== column && /\bplace\b/.test(other.words)));
  if (isPlacing) return 1;
  return votes.some((own) => own.column.given ?? (own.isClear || own.hint > 0)) ||
    votes.length > 1 ||
    columns.every(({ header }) => header === '')
    ? 2
    : 1;
}
