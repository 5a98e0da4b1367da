import type { BallotType } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { roughAmount } from '../cells/amounts.js';
import { ListReader } from '../cells/lists.js';
import { markOf } from '../cells/marks.js';
import type { ProjectNames } from '../cells/project-names.js';
import { saysOnly } from '../cells/words.js';
import type { ColumnMapping, Layout, Role, TableMapping } from '../mapping/mapping.js';
import type { Table } from '../read/table.js';
import type { Given } from './given.js';
import { holdsMarks, otherColumn } from './other-columns.js';
import { asPersonal, identifiesVoter } from './personal.js';
import { isOwnChoice, isPlainBallots, ownColumn } from './plain.js';
import {
  absentColumn,
  holdChoices,
  type ProjectColumn,
  projectColumns,
  wideCells,
} from './project-columns.js';
import { type Column, type Sample, sampleOf } from './sample.js';
import {
  type Candidate,
  candidatesIn,
  chooseVotes,
  countsVotes,
  namingOf,
  ranksOf,
} from './vote-columns.js';
import { voterMapping, voterOfRows, voterOfVotes } from './voter-column.js';

export interface BallotsContext {
  readonly names: ProjectNames;
  /** If the user or the metadata state it. */
  readonly ballotType?: BallotType;
  /** Whether the table of projects is plain, and this is the only one of ballots. */
  readonly mayBePlain: boolean;
  /** It was written by `electionSheets`, so its headers mean just what they say. */
  readonly isOwnFile: boolean;
  readonly dropPersonal?: boolean;
}

export interface BallotsProposal {
  readonly reading: Omit<TableMapping, 'table' | 'kind'>;
  /** What its columns suggest. */
  readonly ballotType: BallotType;
  /** 2 if it clearly holds ballots, 1 if it may, 0 if it names no project or only lists each once. */
  readonly strength: number;
}

/** What a layout makes of a table: the roles of the columns that carry the votes. */
interface Votes {
  readonly layout: Layout;
  readonly columns: readonly Column[];
  readonly roles: Map<Column, Omit<ColumnMapping, 'header'>>;
  readonly reading: BallotsProposal['reading'];
  readonly ballotType: BallotType;
  readonly strength: number;
  readonly voter?: Column;
  /** Columns that repeat the votes. */
  readonly copies?: readonly Column[];
  readonly isRowTotal: (column: Column) => boolean;
}

export function proposeBallots(
  table: Table,
  given: Given,
  context: BallotsContext,
): BallotsProposal {
  const { names, isOwnFile, dropPersonal } = context;
  const lists = new ListReader(names, undefined);
  const sample = sampleOf(
    table,
    given.columns(table, 'ballots'),
    (cell) => lists.accepts(cell) || markOf(cell) === true,
  );
  if (isOwnFile && table.header[0] === 'voter_id' && table.header[1] === 'vote')
    return ownBallots(sample, context);

  const votes = votesIn(sample, given, context);
  const { layout, roles } = votes;
  const isPlain =
    context.mayBePlain && isPlainBallots(sample, layout, votes.columns, names, context.ballotType);
  const keepsPersonal = isPlain && !dropPersonal;
  for (const copy of votes.copies ?? []) roles.set(copy, { role: isPlain ? 'keep' : 'ignore' });
  const open = sample.columns.filter((column) => !column.given && !roles.has(column));
  const voter =
    settledVoter(sample) ?? (layout === 'long' ? votes.voter : voterOfRows(open, isPlain));
  if (voter) roles.set(voter, voterMapping(voter, keepsPersonal));
  const around = {
    ...{ layout, isPlain, keepsPersonal, isRowTotal: votes.isRowTotal },
    votes: votes.columns,
    voters: layout === 'long' && voter ? voter.distinct.size : sample.rows.length,
  };
  const columns = sample.columns.map((column): ColumnMapping => {
    const own = roles.get(column);
    // A correction that gives only the role still gets its project or its rank.
    if (column.given)
      return own?.role === column.given.role
        ? { ...column.given, ...pick(own), ...pick(column.given) }
        : column.given;
    const isVoteNumber =
      layout === 'long' &&
      !isPlain &&
      !own &&
      column.says('id') &&
      column.distinct.size === column.values.length;
    return {
      header: column.header,
      ...(own ?? (isVoteNumber ? { role: 'ignore' } : otherColumn(column, around))),
    };
  });
  return {
    reading: { layout, ...votes.reading, columns },
    ballotType: votes.ballotType,
    strength: votes.strength,
  };
}

function pick({ project, rank }: Omit<ColumnMapping, 'header'>): Partial<ColumnMapping> {
  return { ...(project !== undefined && { project }), ...(rank !== undefined && { rank }) };
}

function settledVoter({ columns }: Sample): Column | undefined {
  const roles: Role[] = ['voter', 'secret-voter', 'ballot-number'];
  return columns.find(({ given }) => given && roles.includes(given.role));
}

function ownBallots(
  { columns }: Sample,
  { ballotType, dropPersonal }: BallotsContext,
): BallotsProposal {
  const hasPoints = columns[2]?.header === 'points' && statesPoints(ballotType ?? 'scoring');
  const roles: Role[] = hasPoints ? ['voter', 'vote', 'points'] : ['voter', 'vote'];
  const mappingOf = (column: Column): ColumnMapping =>
    column.at >= roles.length && identifiesVoter(column)
      ? asPersonal(column, !dropPersonal)
      : { header: column.header, role: roles[column.at] ?? 'keep' };
  return {
    reading: {
      layout: 'list',
      namedBy: 'id',
      listSeparators: ',',
      columns: columns.map((column) => column.given ?? mappingOf(column)),
    },
    ballotType: hasPoints ? 'scoring' : 'approval',
    strength: 2,
  };
}

function votesIn(sample: Sample, given: Given, context: BallotsContext): Votes {
  const { names } = context;
  const { settings } = given;
  const marked =
    settings.layout && settings.layout !== 'wide'
      ? []
      : projectColumns(sample, names, settings.namedBy);
  const choices = marked.length > 0 ? holdChoices(marked, names) : 'no';
  const isMarked = new Set(choices === 'yes' ? [] : marked.map(({ column }) => column));
  const others = { ...sample, columns: sample.columns.filter((column) => !isMarked.has(column)) };
  const rest = candidatesIn(others, names, settings);
  const isSettled = settings.layout === 'wide' || marked.some(({ column }) => column.given);
  const hasList = rest.some(
    ({ column, isClear, isHinted }) =>
      column.given ?? (isClear && isHinted && column === ownColumn([column], 'list')),
  );
  const namesMany =
    2 * marked.length > names.projects.length || marked.filter(({ by }) => by !== 'id').length > 1;
  const isWide =
    marked.length > 0 &&
    (isSettled ||
      (choices !== 'yes' &&
        !hasList &&
        (namesMany || !rest.some(({ isClear, isHinted }) => isClear || isHinted))));
  if (!isWide) {
    const votes = listedVotes(
      sample,
      given,
      context,
      hasList ? rest : candidatesIn(sample, names, settings),
    );
    for (const column of hasList ? isMarked : [])
      votes.roles.set(column, { role: 'keep', doubt: 'holds-marks' });
    return votes;
  }
  const votes = wideVotes(sample, marked, given, context);
  if (choices === 'maybe' && !isSettled)
    votes.roles.set(marked[0].column, { role: 'undecided', doubt: 'ids-or-values' });
  for (const { column } of rest.filter(({ isClear }) => isClear))
    votes.roles.set(column, { role: 'keep', doubt: 'holds-projects' });
  return {
    ...votes,
    strength: namesMany || isSettled || ownColumn(sample.columns, 'voter') ? votes.strength : 0,
  };
}

function wideVotes(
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
  const isApproval =
    ballotType === undefined || ballotType === 'approval' || ballotType === 'choose-1';
  const isSummary =
    sample.table.rowCount <= 2 &&
    !approvesByCost &&
    !cells.every((own) => own.values.length === 0 || holdsMarks(own));
  return {
    layout: 'wide',
    columns: marked.map(({ column }) => column),
    roles,
    reading: {
      approvesByCost: isApproval ? (settings.approvesByCost ?? approvesByCost) : undefined,
      marks: { ...(isApproval && marks), ...settings.marks },
    },
    ballotType: holdsRanks ? 'ordinal' : 'approval',
    strength: isSummary && !ownColumn(sample.columns, 'voter') ? 1 : 2,
    isRowTotal,
  };
}

function listedVotes(
  sample: Sample,
  { settings }: Given,
  context: BallotsContext,
  candidates: readonly Candidate[],
): Votes {
  const { votes, copies, unused, undecided } = chooseVotes(sample, candidates);
  const columns = votes.map(({ column }) => column);
  const roles: Votes['roles'] = new Map();
  const ranks = columns.length > 1 ? ranksOf(columns) : [];
  columns.forEach((column, k) =>
    roles.set(column, { role: 'vote', ...pick({ role: 'vote', rank: ranks[k] }) }),
  );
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
  for (const rival of layout === 'long' || (isSingle && !isOwnList && !voter)
    ? (grouping?.rivals ?? [])
    : [])
    if (!settledVoter(sample))
      roles.set(rival, {
        role:
          rival.holdsDates || (context.mayBePlain && ownColumn(open, 'voter'))
            ? 'keep'
            : 'undecided',
        doubt: 'groups-rows',
      });

  const values = valueColumns(
    sample,
    open.filter((column) => column !== voter),
    layout,
    columns.length,
    context.ballotType,
  );
  const valueRanks = values.columns.length > 1 ? ranksOf(values.columns) : [];
  values.columns.forEach((column, k) =>
    roles.set(column, { role: values.role, ...pick({ role: values.role, rank: valueRanks[k] }) }),
  );
  for (const column of unused.filter((own) => !roles.has(own) && own !== voter))
    roles.set(column, { role: 'keep', doubt: 'holds-projects' });
  for (const column of undecided) roles.set(column, { role: 'undecided', doubt: 'holds-projects' });

  const isRanked =
    layout === 'list' && columns.length > 0 && columns.every((column) => column.says('rank'));
  const hasValues = values.columns.length > 0;
  return {
    layout,
    columns,
    roles,
    voter,
    copies,
    reading: { ...namingOf(votes, settings), marks: settings.marks },
    ballotType:
      hasValues && values.role === 'points'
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
  return votes.some((own) => own.column.given ?? (own.isClear || own.isHinted)) ||
    columns.every(({ header }) => header === '')
    ? 2
    : 1;
}
