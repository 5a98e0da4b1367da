import type { BallotType } from '@pb/model';
import { oneOf, quote, statesPoints } from '@pb/model/kit';
import type { ReadOptions } from '@pb/pabulib-io';
import { canonicalName, normalName, readNumber } from '@pb/pabulib-io/kit';
import { cellOf, NAMES, type Row, type Table } from './table.js';

/** One row for each voter with a `list`, one column for each project (`wide`), or one row for each vote (`long`). */
export type Layout = 'list' | 'wide' | 'long';

export interface BallotOptions extends Omit<ReadOptions, 'file' | 'origin'> {
  /** Default: told from the header. */
  readonly layout?: Layout;
  /** Default: `approval`, or `scoring` with a points column, or `ordinal` with a rank column. */
  readonly ballotType?: BallotType;
}

/** A voter's row, with the cells of the VOTES section. */
export interface Ballot {
  readonly row: Row;
  readonly id: string;
  readonly vote: string;
  readonly points: string;
}

export interface Ballots {
  readonly ballotType: BallotType;
  readonly ballots: readonly Ballot[];
  /** The columns that are attributes of the voter. */
  readonly others: readonly number[];
}

/** A project with the number that a cell gives it: its points or its rank. */
interface Entry {
  readonly project: string;
  readonly value: string;
  readonly row: Row;
}

const YES = /^(1|x|y|yes|true|tak|ja|oui|✓|✔)$/i;
const NO = /^(|0|-|n|no|false|nie|nein|non)$/i;
const VOTER_ATTRIBUTES = ['age', 'sex', 'voting_method', 'district', 'neighborhood', 'education'];

/** @param projectOf Gives the id of the project that a column's header names. */
export function readBallots(
  table: Table,
  projectOf: ReadonlyMap<string, string>,
  options: BallotOptions,
): Ballots {
  const isWide = table.header.some((name) => projectOf.has(name));
  const hasLists = table.column(NAMES.list) >= 0 || choiceColumns(table).length > 0;
  const guess =
    table.column(NAMES.oneProject) >= 0 ? 'long' : hasLists ? 'list' : isWide ? 'wide' : 'long';
  const layout = oneOf('layout', options.layout ?? guess, ['list', 'wide', 'long']);
  if (layout !== 'long' && table.column(NAMES.voterId) < 0) {
    warn(
      table,
      options,
      'voter-id',
      'there is no voter_id column, so each row is a voter, and an empty row is none',
    );
  }
  if (layout === 'wide') return readWide(table, projectOf, options);
  return layout === 'list'
    ? readLists(table, [...projectOf.values()], options)
    : readLong(table, options);
}

function warn(
  { file, headerRow }: Table,
  options: BallotOptions,
  code: string,
  message: string,
  row = headerRow,
): void {
  options.onWarning?.({ severity: 'warning', code, message, file, line: row.line });
}

/** Columns such as `choice 1` and `choice 2`, which hold a list between them. */
function choiceColumns({ header }: Table): number[] {
  return [...header.keys()].filter((column) =>
    /^(vote|choice)\d+$/.test(normalName(header[column])),
  );
}

function idOf(row: Row, idAt: number): string {
  return idAt < 0 ? String(row.line) : cellOf(row, idAt).trim();
}

const without = ({ header }: Table, own: readonly number[]): number[] =>
  [...header.keys()].filter((column) => !own.includes(column));

function readLists(table: Table, ids: readonly string[], options: BallotOptions): Ballots {
  const [idAt, listAt, pointsAt] = [NAMES.voterId, NAMES.list, NAMES.points].map((names) =>
    table.column(names),
  );
  const choices = choiceColumns(table);
  if (listAt < 0 && choices.length === 0)
    table.refuse('there is no vote column with the list of projects');
  const isRanked = normalName(table.header[listAt] ?? '') === 'ranking';
  const ballotType =
    options.ballotType ?? (pointsAt >= 0 ? 'scoring' : isRanked ? 'ordinal' : 'approval');
  if (statesPoints(ballotType) && pointsAt < 0)
    table.refuse(`${ballotType} ballots need a points column`);
  const separators = ids.some((id) => /[;|\n]/.test(id)) ? /,/g : /[;|\n]/g;
  const ballots = table.rows.map((row) => {
    const vote = [listAt, ...choices]
      .map((column) => cellOf(row, column).trim())
      .filter(Boolean)
      .join(',');
    const points = cellOf(row, pointsAt).trim();
    if (vote.includes('.') && row.numeric?.has(listAt) && !ids.includes(vote)) {
      table.refuse(
        `the list is the number ${vote}; the spreadsheet has changed it, so format the column as text`,
        row,
      );
    }
    // Where semicolons part the points, a comma is a decimal mark.
    const plainPoints = points.includes(';') ? points.replaceAll(',', '.') : points;
    return {
      row,
      id: idOf(row, idAt),
      vote: vote.replace(separators, ','),
      points: plainPoints.replace(/[;|\n]/g, ','),
    };
  });
  return {
    ballotType,
    ballots,
    others: without(table, [idAt, listAt, ...choices, statesPoints(ballotType) ? pointsAt : -1]),
  };
}

function readWide(
  table: Table,
  projectOf: ReadonlyMap<string, string>,
  options: BallotOptions,
): Ballots {
  const { header, rows } = table;
  const columns = [...header.keys()].filter((column) => projectOf.has(header[column]));
  const idAt = table.column(NAMES.voterId);
  const others = without(table, [idAt, ...columns]);
  const covered = columns.map((column) => projectOf.get(header[column]));
  const missing = [...projectOf.values()].find((id) => !covered.includes(id));
  if (missing !== undefined)
    table.refuse(`there is no column for project ${quote(missing)}, under its id or its name`);
  for (const column of others.filter(
    (k) => !VOTER_ATTRIBUTES.includes(canonicalName('VOTES', header[k])),
  )) {
    const cells = rows.map((row) => cellOf(row, column).trim()).filter((cell) => !NO.test(cell));
    if (cells.length === 0 || !cells.every((cell) => YES.test(cell) || /^\d{1,3}$/.test(cell)))
      continue;
    const message = `the column ${quote(header[column])} looks like votes, but names no project`;
    if (!options.allow?.includes('unknown-projects'))
      table.refuse(
        `${message} (call it voter_id if it numbers the voters; --allow unknown-projects would keep it as text)`,
      );
    warn(table, options, 'unknown-projects', message);
  }

  const ballotType = options.ballotType ?? 'approval';
  const ballots = rows.map((row) => {
    const marked = columns.filter((column) => !NO.test(cellOf(row, column).trim()));
    const entries = marked.map((column) => ({
      project: projectOf.get(header[column]) ?? '',
      value: valueIn(table, row, column, ballotType, options),
      row,
    }));
    return ballotOf(table, row, idOf(row, idAt), entries, ballotType);
  });
  return { ballotType, ballots, others };
}

function readLong(table: Table, options: BallotOptions): Ballots {
  const [idAt, projectAt, pointsAt, rankAt] = [
    NAMES.voterId,
    [...NAMES.oneProject, ...NAMES.list],
    NAMES.points,
    NAMES.rank,
  ].map((names) => table.column(names));
  if (idAt < 0 || projectAt < 0) {
    table.refuse(
      'the ballots need a vote column, a column for each project, or the columns voter_id and project_id',
    );
  }
  const ballotType =
    options.ballotType ?? (rankAt >= 0 ? 'ordinal' : pointsAt >= 0 ? 'scoring' : 'approval');
  const markAt = table.column(NAMES.mark) === projectAt ? -1 : table.column(NAMES.mark);
  const valueAt = ballotType === 'ordinal' ? rankAt : pointsAt >= 0 ? pointsAt : markAt;
  if (valueAt < 0 && ballotType !== 'approval' && ballotType !== 'choose-1') {
    table.refuse(
      `${ballotType} ballots need a ${ballotType === 'ordinal' ? 'rank' : 'points'} column`,
    );
  }
  const others = without(table, [idAt, projectAt, valueAt]);
  const voters = new Map<string, { row: Row; entries: Entry[] }>();
  const differing = new Set<number>();
  for (const row of table.rows) {
    const id = idOf(row, idAt);
    const voter = voters.get(id) ?? { row, entries: [] };
    voters.set(id, voter);
    for (const column of others.filter(
      (k) => cellOf(row, k) !== '' && cellOf(row, k) !== cellOf(voter.row, k) && !differing.has(k),
    )) {
      differing.add(column);
      const message = `the column ${quote(table.header[column])} differs between one voter's rows; every row counts as a vote, and only its first value is kept`;
      warn(table, options, 'attribute', message, row);
    }
    const project = cellOf(row, projectAt).trim();
    const isDeclined =
      valueAt >= 0 && !statesPoints(ballotType) && NO.test(cellOf(row, valueAt).trim());
    if (project === '' || isDeclined) continue;
    if (project.includes(','))
      table.refuse(`one row names one project, not ${quote(project)}`, row);
    voter.entries.push({
      project,
      value: valueAt < 0 ? '1' : valueIn(table, row, valueAt, ballotType, options),
      row,
    });
  }
  return {
    ballotType,
    others,
    ballots: [...voters].map(([id, { row, entries }]) =>
      ballotOf(table, row, id, entries, ballotType),
    ),
  };
}

function valueIn(
  table: Table,
  row: Row,
  column: number,
  ballotType: BallotType,
  { decimalMark }: BallotOptions,
): string {
  const cell = cellOf(row, column).trim();
  const where = `in the column ${quote(table.header[column])}`;
  if (ballotType === 'approval' || ballotType === 'choose-1') {
    return YES.test(cell)
      ? '1'
      : table.refuse(
          `${quote(cell)} ${where} is no mark such as 1 or x; for points or ranks, give --vote-type`,
          row,
        );
  }
  const reading = readNumber(cell, row.numeric?.has(column) ? '.' : decimalMark);
  return 'decimal' in reading
    ? reading.decimal
    : table.refuse(`the value ${where} ${reading.fault}`, row);
}

function ballotOf(
  table: Table,
  row: Row,
  id: string,
  entries: Entry[],
  ballotType: BallotType,
): Ballot {
  if (ballotType === 'ordinal') {
    entries.sort((a, b) => Number(a.value) - Number(b.value));
    const tied = entries.find(
      ({ value }, k) => k > 0 && Number(value) === Number(entries[k - 1].value),
    );
    if (tied) table.refuse(`two projects have the rank ${tied.value}`, tied.row);
  }
  return {
    row,
    id,
    vote: entries.map(({ project }) => project).join(','),
    points: entries.map(({ value }) => value).join(','),
  };
}
