import { type Election, type Money, type Project, toMoney } from '@pb/model';
import { oneOf, quote, toAttributes } from '@pb/model/kit';
import { checkBallotCount, checkLongest, checkMeta, withVotesChecked } from './cross-checks.js';
import { toUtf8 } from './encoding.js';
import { type Section, STRUCTURAL_KEYS, WITHDRAWN_COST } from './format.js';
import { LIMITS } from './limits.js';
import { decimalMarkOf, pointTaken, readNumber } from './numbers.js';
import { Problems, type ReadOptions } from './problems.js';
import { type MetaRows, readMeta, statedBallotType, statedCount } from './read-meta.js';
import { type ProjectRows, readProjects } from './read-projects.js';
import { readVotes, type Votes } from './read-votes.js';
import { Sections } from './sections.js';

export type FileContent = Uint8Array | ArrayBuffer | string;

/** An election with the lines that it came from. */
export interface PlacedElection {
  readonly election: Election;
  readonly meta: MetaRows;
  readonly metaLine?: number;
  readonly projectLines: readonly number[];
  readonly votes: Votes;
}

/** Reads a `.pb` file. Throws an `InputError` with file, line and cause if it is damaged or ambiguous. */
export function parsePabulib(content: FileContent, options: ReadOptions = {}): Election {
  const problems = new Problems(options);
  const placed = readElection(content, problems);
  checkLongest(placed.votes, placed.meta, problems);
  for (const warning of problems.list()) options.onWarning?.(warning);
  return placed.election;
}

export function readElection(content: FileContent, problems: Problems): PlacedElection {
  const sections = new Sections(toUtf8(content, problems), problems);
  const lacks = (section: Section, where: string): never =>
    problems.fatal(`there is no ${section} section${where}`, sections.rows.line);
  let meta: MetaRows | undefined;
  let rows: ProjectRows | undefined;
  for (let section; (section = sections.nextSection()) !== 'VOTES';) {
    if (section === 'META') meta = readMeta(sections);
    else if (section === 'PROJECTS') rows = readProjects(sections);
    else lacks(meta ? (rows ? 'VOTES' : 'PROJECTS') : 'META', '; the file may be cut off');
  }
  meta ??= lacks('META', ' above VOTES');
  rows ??= lacks('PROJECTS', ' above VOTES');

  const { budget, projects } = readAmounts(meta, rows, sections);
  const ballotCount = statedCount(meta, 'num_votes', problems);
  if (ballotCount && ballotCount.count > LIMITS.voters) {
    problems.fatal(`num_votes is above the limit of ${LIMITS.voters} voters`, ballotCount.line);
  }
  const expected = Math.min(ballotCount?.count ?? 0, sections.rows.file.length / 4);
  const votes = readVotes(sections, rows, statedBallotType(meta, problems), expected);
  sections.nextSection();
  if (votes.voters.count === 0) problems.fatal('there are no voters', sections.seen.get('VOTES'));
  checkBallotCount(ballotCount, votes, problems);
  checkMeta(meta, rows, problems);

  const { ballotType, voters, ballots } = votes;
  const described = [...meta].filter(([key]) => !STRUCTURAL_KEYS.includes(key));
  const election = Object.freeze({
    budget,
    projects: withVotesChecked(projects, rows, votes, problems),
    ballotType,
    voters,
    ballots,
    meta: toAttributes(described.map(([key, { value }]) => [key, value])),
  });
  return {
    election,
    meta,
    metaLine: sections.seen.get('META'),
    projectLines: rows.rows.map(({ line }) => line),
    votes,
  };
}

function readAmounts(
  meta: MetaRows,
  { rows }: ProjectRows,
  { problems, seen }: Sections,
): { budget: Money; projects: readonly Project[] } {
  const budget = meta.get('budget') ?? { value: '', line: seen.get('META') };
  const { decimalMark } = problems.options;
  const mark = decimalMark
    ? oneOf('decimal-mark', decimalMark, ['.', ','])
    : decimalMarkOf([budget.value, ...rows.map(({ cost }) => cost)]);
  const readMoney = (text: string, what: string, line?: number): Money => {
    const reading = readNumber(text, mark);
    if ('fault' in reading) problems.error('amount', `${what} ${reading.fault}`, line);
    else if (!decimalMark && 'fault' in readNumber(text))
      problems.warn('amount', `${what} ${pointTaken(text)}`, line);
    return toMoney('decimal' in reading ? reading.decimal : 0);
  };
  return {
    budget: readMoney(budget.value, 'the budget', budget.line),
    projects: rows.map(({ line, ...row }) => {
      const cost = readMoney(row.cost, `the cost of project ${quote(row.id)}`, line);
      // Where the file has a column for it, that decides.
      return Object.freeze({ ...row, cost, withdrawn: row.withdrawn ?? cost.eq(WITHDRAWN_COST) });
    }),
  };
}
