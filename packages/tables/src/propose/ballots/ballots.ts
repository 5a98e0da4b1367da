import type { BallotType } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { ListReader } from '../../cells/lists.js';
import { markOf } from '../../cells/marks.js';
import type { ColumnMapping, Role, TableMapping } from '../../mapping/mapping.js';
import type { Table } from '../../read/table.js';
import type { Given } from '../given.js';
import type { BallotsContext, Votes } from './layout.js';
import { listedVotes } from './list-layout.js';
import { otherColumn } from './other-columns.js';
import { asPersonal, identifiesVoter } from '../personal.js';
import { isPlainBallots } from '../plain.js';
import { withPotsOfColumns } from './pot-votes.js';
import { holdChoices, projectColumns } from './project-columns.js';
import { type Column, type Sample, sampleOf } from '../sample.js';
import { candidatesIn } from '../readings/vote-columns.js';
import { settledVoter, voterMapping, voterOfRows } from './voter-column.js';
import { wideVotes } from './wide-layout.js';

export interface BallotsProposal {
  readonly reading: Omit<TableMapping, 'table' | 'kind'>;
  /** What its columns suggest. */
  readonly ballotType: BallotType;
  /** 2 if it clearly holds ballots, 1 if it may, 0 if it names no project or only lists each once. */
  readonly strength: number;
  readonly score: number;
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
    given.rows?.filter((row) => row < table.grid.rowCount),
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
  if (voter) {
    const doubt = roles.get(voter)?.doubt;
    roles.set(voter, {
      ...voterMapping(voter, keepsPersonal),
      ...(doubt === 'may-be-no-voter' && { doubt }),
    });
  }
  const around = {
    ...{ layout, isPlain, keepsPersonal, isRowTotal: votes.isRowTotal },
    votes: votes.columns,
    hasVoter: voter !== undefined,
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
    reading: {
      layout,
      ...votes.reading,
      columns:
        names.pots.length > 1
          ? withPotsOfColumns(columns, sample.columns, names, layout === 'long')
          : columns,
    },
    ballotType: votes.ballotType,
    strength: votes.strength,
    score: votes.score,
  };
}

function pick({ project, rank }: Omit<ColumnMapping, 'header'>): Partial<ColumnMapping> {
  return { ...(project !== undefined && { project }), ...(rank !== undefined && { rank }) };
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
    score: Infinity,
  };
}

/** The better of a column for each project, and cells that name projects. What the other would have read is in doubt. */
function votesIn(sample: Sample, given: Given, context: BallotsContext): Votes {
  const { names } = context;
  const { settings } = given;
  const marked =
    settings.layout && settings.layout !== 'wide'
      ? []
      : projectColumns(sample, names, settings.namedBy);
  const choices = marked.length > 0 ? holdChoices(marked, names) : 'yes';
  const isSettled = settings.layout === 'wide' || marked.some(({ column }) => column.given);
  if (marked.length === 0 || (choices === 'yes' && !isSettled))
    return listedVotes(sample, given, context);

  const wide = wideVotes(sample, marked, given, context);
  const rest = { ...sample, columns: sample.columns.filter((own) => !wide.columns.includes(own)) };
  const listed = listedVotes(rest, given, context);
  if (!isSettled && (listed.score > wide.score || listed.columns.some((own) => own.given))) {
    for (const column of wide.strength > 0 ? wide.columns : [])
      listed.roles.set(column, { role: 'keep', doubt: 'holds-marks' });
    return listed;
  }
  if (choices === 'maybe' && !isSettled)
    wide.roles.set(marked[0].column, { role: 'undecided', doubt: 'ids-or-values' });
  for (const { column } of candidatesIn(rest, names, settings).filter(({ isClear }) => isClear))
    wide.roles.set(column, { role: 'keep', doubt: 'holds-projects' });
  return wide;
}
