import { phrase } from '@pb/language';
import type { BallotTable, BallotType, VoterTable } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import type { Repeats } from '../ballots/valid-ballots.js';
import { LIMITS } from '../limits.js';
import { BallotCells } from './ballot-cells.js';
import { PlainRows } from './plain-rows.js';
import type { ProjectRows } from './projects.js';
import type { Sections } from './sections.js';
import { VoterRows } from './voter-rows.js';

const TAB = 9;

export interface Votes {
  readonly ballotType: BallotType;
  readonly voters: VoterTable;
  readonly ballots: BallotTable;
  /** Each voter's line. */
  readonly lines: Int32Array;
  /** By project, the ballots that name it. */
  readonly named: Int32Array;
  /** The most projects on one ballot. */
  readonly longest: number;
  /** The fewest, if that is known. */
  readonly shortest?: number;
  /** By project, the entries that were merged into an earlier one on their ballot. */
  readonly repeats: Int32Array;
  readonly repeated?: Repeats;
}

/** The columns that are not attributes of the voter. */
export function ballotColumns(ballotType: BallotType): string[] {
  return statesPoints(ballotType) ? ['voter_id', 'vote', 'points'] : ['voter_id', 'vote'];
}

export function readVotes(
  sections: Sections,
  projects: ProjectRows,
  statedType: BallotType | undefined,
  expected: number,
): Votes {
  const { rows, problems } = sections;
  const columns = sections.readHeader('VOTES', ballotColumns(statedType ?? 'approval'));
  const ballotType = statedType ?? (columns.includes('points') ? 'scoring' : 'approval');
  if (statedType === undefined) {
    problems.flaw('vote-type', phrase('file.noVoteType', { ballotType }), rows.line);
  } else if (!statesPoints(ballotType) && columns.includes('points')) {
    problems.warn('vote-type', phrase('file.pointsNotCounted', { ballotType }), rows.line);
  }
  const own = ballotColumns(ballotType).map((name) => columns.indexOf(name));
  const [idAt, voteAt, pointsAt = -1] = own;
  const others = [...columns.keys()].filter((column) => !own.includes(column));
  // Editors trim trailing tabs, which leaves the id alone on the line of a blank ballot.
  const needed = rows.separator === TAB && idAt === 0 && voteAt === 1 ? 1 : Math.max(...own) + 1;
  const cells = new BallotCells(rows, voteAt, pointsAt, ballotType, projects, problems);
  const voters = new VoterRows(rows, idAt, expected);
  const { lines } = voters;
  const longestBallot = ballotType === 'choose-1' ? 1 : projects.rows.length;
  const { separator } = rows;
  const layout = { separator, columns: columns.length, idAt, voteAt, pointsAt, longestBallot };
  const plainRows = new PlainRows(rows, layout, projects);

  const repeating = new Set<number>();
  let plain;
  try {
    for (;;) {
      plainRows.readInto(cells.builder, voters);
      if (!sections.nextRow()) break;
      if (lines.length === LIMITS.voters) {
        problems.fatal(phrase('file.tooManyVoters', { limit: LIMITS.voters }), rows.line);
      }
      if (sections.fitsHeader(columns.length, needed)) {
        if (!cells.readRow()) repeating.add(lines.length);
      } else cells.builder.endBallot();
      voters.add();
    }
    plain = plainRows.tally();
  } finally {
    plainRows.close();
  }
  const attributes = new Map(others.map((column) => [columns[column], column]));
  return {
    ballotType,
    voters: {
      count: lines.length,
      columns: [...attributes.keys()],
      id: (voter) => voters.id(voter),
      attribute: (voter, name) => voters.cell(voter, attributes.get(name) ?? -1),
    },
    ballots: cells.builder.finish(),
    lines: lines.toArray(),
    named: plain.named.map((ballots, project) => ballots + cells.named[project]),
    longest: Math.max(plain.longest, cells.longest),
    shortest: Math.min(plain.shortest, cells.shortest),
    repeats: cells.repeats,
    repeated: { voters: voters.firstOf, projects: repeating },
  };
}
