import { type Phrase, phrase } from '@pb/language';
import { type Attributes, type Election, InputError } from '@pb/model';
import { toAttributes } from '@pb/model/kit';
import { withBlankBallots } from '../ballots/blank-ballots.js';
import type { Section } from '../format.js';
import { LIMITS } from '../limits.js';
import { ALL_BLANK, Problems, type ReadOptions } from '../problems.js';
import { toUtf8 } from '../text/encoding.js';
import { BLANK_BALLOTS, liftOwnKeys } from '../write/notes.js';
import { electionFrom, readAmounts, settled } from './assemble.js';
import { checkBallotCount, warnOfWeights } from './cross-checks.js';
import { type MetaRows, readMeta, statedBallotType, statedCount } from './meta.js';
import { type ProjectRows, readProjects } from './projects.js';
import { Sections } from './sections.js';
import { readVotes, type Votes } from './votes.js';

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
  return settled(placed.election, placed, problems);
}

export function readElection(content: FileContent, problems: Problems): PlacedElection {
  const sections = new Sections(toUtf8(content, problems), problems);
  const lacks = (section: Section, where: Phrase): never =>
    problems.fatal(phrase('file.noSection', { section, where }), sections.rows.line);
  let meta: MetaRows | undefined;
  let rows: ProjectRows | undefined;
  for (let section; (section = sections.nextSection()) !== 'VOTES';) {
    if (section === 'META') meta = readMeta(sections);
    else if (section === 'PROJECTS') rows = readProjects(sections);
    else lacks(meta ? (rows ? 'VOTES' : 'PROJECTS') : 'META', phrase('file.mayBeCutOff'));
  }
  meta ??= lacks('META', phrase('file.aboveVotes'));
  rows ??= lacks('PROJECTS', phrase('file.aboveVotes'));

  const amounts = readAmounts(meta, rows.rows, problems, sections.seen.get('META'));
  const ballotCount = statedCount(meta, 'num_votes', problems);
  if (ballotCount && ballotCount.count > LIMITS.voters) {
    problems.fatal(phrase('file.numVotesTooLarge', { limit: LIMITS.voters }), ballotCount.line);
  }
  const expected = Math.min(ballotCount?.count ?? 0, sections.rows.file.length / 4);
  const votes = readVotes(sections, rows, statedBallotType(meta, problems), expected);
  sections.nextSection();
  if (votes.voters.count === 0) problems.fatal(phrase('file.noVoters'), sections.seen.get('VOTES'));
  const abstainers = checkBallotCount(ballotCount, rows.rows, votes, problems);
  warnOfWeights(votes, problems);
  const wasStated = meta.has(BLANK_BALLOTS);
  liftOwnKeys(meta);
  const leftOut = wasStated ? undefined : statedCount(meta, BLANK_BALLOTS, problems);
  if (leftOut) meta.delete(BLANK_BALLOTS);
  if (votes.ballots.projects.length === 0 && problems.hasAllowed('unknown-projects')) {
    problems.fatal(ALL_BLANK, sections.seen.get('VOTES'));
  }
  const election = withBlankBallots(
    electionFrom({ meta, projects: rows.rows, votes }, amounts, problems),
    abstainers + (leftOut?.count ?? 0),
  );
  return {
    election,
    meta,
    metaLine: sections.seen.get('META'),
    projectLines: rows.rows.map(({ line }) => line),
    votes,
  };
}

/** The META of a file, or of its start, without the rest. Empty if it cannot be read; `parsePabulib` says why. */
export function peekMeta(
  content: FileContent,
  options: Pick<ReadOptions, 'encoding'> = {},
): Attributes {
  try {
    const problems = new Problems(options);
    const sections = new Sections(toUtf8(content, problems), problems);
    let section = sections.nextSection();
    if (section === 'PROJECTS') {
      readProjects(sections);
      section = sections.nextSection();
    }
    const meta: MetaRows = section === 'META' ? readMeta(sections) : new Map<string, never>();
    liftOwnKeys(meta);
    return toAttributes([...meta].map(([key, { value }]) => [key, value]));
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}
