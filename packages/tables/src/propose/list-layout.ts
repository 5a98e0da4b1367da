import type { BallotType } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { roughAmount } from '../cells/amounts.js';
import { saysOnly } from '../cells/words.js';
import type { ColumnMapping, Layout, Role } from '../mapping/mapping.js';
import type { Given } from './given.js';
import type { BallotsContext, Votes } from './layout.js';
import { withFurtherVotes } from './further-votes.js';
import { holdsMarks } from './other-columns.js';
import { isOwnChoice, ownColumn } from './plain.js';
import type { Column, Sample } from './sample.js';
import { type Candidate, chooseVotes, countsVotes, namingOf, ranksOf } from './vote-columns.js';
import { settledVoter, voterOfVotes } from './voter-column.js';

const ranked = (role: Role, rank: number | undefined): Omit<ColumnMapping, 'header'> =>
  rank === undefined ? { role } : { role, rank };

/** Reads a table as having cells that name projects, in a row for each voter or for each vote. */
export function listedVotes(
  sample: Sample,
  { settings }: Given,
  context: BallotsContext,
  candidates: readonly Candidate[],
): Votes {
  const { votes, copies, unused, undecided } = withFurtherVotes(
    chooseVotes(sample, candidates),
    sample,
    context.names,
    settings,
  );
  const columns = votes.map(({ column }) => column);
  const roles: Votes['roles'] = new Map();
  const ranks = columns.length > 1 ? ranksOf(columns) : [];
  columns.forEach((column, k) => roles.set(column, ranked('vote', ranks[k])));
  const open = sample.columns.filter(
    (column) => !column.given && !columns.includes(column) && !copies.includes(column),
  );

  const [vote] = votes;
  const isSingle = votes.length === 1 && !vote.hasLists && !isOwnChoice(vote.column);
  const grouping = isSingle ? voterOfVotes(open, vote) : undefined;
  const voter = settledVoter(sample) ?? grouping?.column;
  const repeats = voter !== undefined && voter.distinct.size <= 0.8 * voter.values.length;
  const isOwnList = isSingle && vote.column === ownColumn(columns, 'list');
  const isLong =
    votes.length === 1 &&
    ((vote.column === ownColumn(columns, 'oneProject') && voter !== undefined) ||
      (isSingle && !isOwnList && voter !== undefined && (repeats || vote.column.says('project'))));
  const layout =
    settings.layout === 'long' || (settings.layout === undefined && isLong) ? 'long' : 'list';
  const mayBeLong = layout === 'long' || (isSingle && !isOwnList && !voter);
  for (const rival of mayBeLong && !settledVoter(sample) ? (grouping?.rivals ?? []) : []) {
    const isHarmless = rival.holdsDates || (context.mayBePlain && ownColumn(open, 'voter'));
    roles.set(rival, { role: isHarmless ? 'keep' : 'undecided', doubt: 'groups-rows' });
  }

  const values = valueColumns(
    sample,
    open.filter((column) => column !== voter),
    layout,
    columns.length,
    context.ballotType,
  );
  const valueRanks = values.columns.length > 1 ? ranksOf(values.columns) : [];
  values.columns.forEach((column, k) => roles.set(column, ranked(values.role, valueRanks[k])));
  for (const column of unused.filter((own) => !roles.has(own) && own !== voter))
    roles.set(column, { role: 'keep', doubt: 'holds-projects' });
  for (const column of undecided) roles.set(column, { role: 'undecided', doubt: 'holds-projects' });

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
    isRowTotal: (column) => countsVotes(column, votes),
  };
}

/** The columns that give each vote its points, its rank, or a yes or no. */
function valueColumns(
  { columns: all }: Sample,
  open: readonly Column[],
  layout: Layout,
  voteColumns: number,
  ballotType: BallotType | undefined,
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
  const [ranks, points] = [find('rank'), find('points')];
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
  if (isTally) return 0;
  const isPlacing =
    votes.length === 1 &&
    !hasLists &&
    !hasVoter &&
    column.distinct.size === column.values.length &&
    !column.says('vote') &&
    (column.says('title', 'winner') ||
      columns.some((other) => other !== column && /\bplace\b/.test(other.words)));
  if (isPlacing) return 1;
  return votes.some((own) => own.column.given ?? (own.isClear || own.isHinted)) ||
    columns.every(({ header }) => header === '')
    ? 2
    : 1;
}
