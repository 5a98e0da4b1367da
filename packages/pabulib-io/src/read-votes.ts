import type { BallotTable, BallotType, VoterTable } from '@pb/model';
import { IntList, quote, statesPoints } from '@pb/model/kit';
import { BallotCells } from './ballot-cells.js';
import { LIMITS } from './limits.js';
import type { ProjectRows } from './read-projects.js';
import { dropSpaces, skipSpaces } from './rows.js';
import type { Sections } from './sections.js';
import { ABSENT, TextIndex } from './text-index.js';
import { TextPool } from './text-pool.js';

const TAB = 9;

export interface Votes {
  readonly ballotType: BallotType;
  readonly voters: VoterTable;
  readonly ballots: BallotTable;
  /** Each voter's line. */
  readonly lines: Int32Array;
}

/** The columns that are not attributes of the voter. */
export function ballotColumns(ballotType: BallotType): string[] {
  return statesPoints(ballotType) ? ['voter_id', 'vote', 'points'] : ['voter_id', 'vote'];
}

export function readVotes(
  sections: Sections,
  projects: ProjectRows,
  statedType: BallotType | undefined,
): Votes {
  const { rows, problems } = sections;
  const columns = sections.readHeader('VOTES', ballotColumns(statedType ?? 'approval'));
  const ballotType = statedType ?? (columns.includes('points') ? 'scoring' : 'approval');
  if (statedType === undefined) {
    problems.flaw(
      'vote-type',
      `META has no vote_type; the ballots are read as ${ballotType}`,
      rows.line,
    );
  } else if (!statesPoints(ballotType) && columns.includes('points')) {
    problems.warn(
      'vote-type',
      `the points column is not counted, as vote_type is ${ballotType}`,
      rows.line,
    );
  }
  const own = ballotColumns(ballotType).map((name) => columns.indexOf(name));
  const [idAt, voteAt, pointsAt = -1] = own;
  const others = [...columns.keys()].filter((column) => !own.includes(column));
  // Editors trim trailing tabs, which leaves the id alone on the line of a blank ballot.
  const needed = rows.separator === TAB && idAt === 0 && voteAt === 1 ? 1 : Math.max(...own) + 1;
  const cells = new BallotCells(rows, voteAt, pointsAt, ballotType, projects, problems);
  const ids = new TextIndex();
  const attributes = new TextPool();
  const lines = new IntList();

  function readId(): void {
    const { bytes, line } = rows;
    const end = idAt < rows.width ? dropSpaces(bytes, rows.starts[idAt], rows.ends[idAt]) : 0;
    const start = idAt < rows.width ? skipSpaces(bytes, rows.starts[idAt], end) : 0;
    const earlier = start === end ? undefined : ids.add(bytes, start, end);
    if (earlier === ABSENT) return;
    const id = rows.text(idAt).trim();
    if (earlier === undefined) problems.error('voter-id', 'this ballot has no voter_id', line);
    else {
      const message = `the voter id ${quote(id)} is used already on line ${lines.items[earlier]}`;
      problems.errorUnless('repeated-voters', message, 'count both as voters', line);
    }
    for (let other = `${id} (line ${line})`; ids.addText(other) !== ABSENT;) other += '+';
  }

  function readRow(): void {
    if (lines.length === LIMITS.voters) {
      problems.fatal(`there are more voters than the limit of ${LIMITS.voters}`, rows.line);
    }
    if (sections.fitsHeader(columns.length, needed)) cells.readRow();
    else cells.builder.endBallot();
    readId();
    for (let k = 0; k < others.length; k++) {
      const column = others[k];
      if (column < rows.width) attributes.add(rows.bytes, rows.starts[column], rows.ends[column]);
      else attributes.add(rows.bytes, 0, 0);
    }
    lines.push(rows.line);
  }

  while (sections.nextRow()) readRow();
  return {
    ballotType,
    voters: voterTable(
      ids.pool,
      attributes,
      others.map((column) => columns[column]),
    ),
    ballots: cells.builder.finish(),
    lines: lines.toArray(),
  };
}

/** A function of its own, so that the table does not keep the whole file alive. */
function voterTable(ids: TextPool, attributes: TextPool, columns: readonly string[]): VoterTable {
  return {
    count: ids.count,
    columns,
    id: (voter) => ids.text(voter),
    attribute(voter, name) {
      const column = columns.indexOf(name);
      return column < 0 ? '' : attributes.text(voter * columns.length + column);
    },
  };
}
