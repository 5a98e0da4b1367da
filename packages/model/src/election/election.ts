import { InputError, OptionError, quote } from '../errors.js';
import type { Money } from '../numbers/amounts.js';
import { Fraction } from '../numbers/fraction.js';

export const BALLOT_TYPES = ['approval', 'choose-1', 'cumulative', 'scoring', 'ordinal'] as const;
export type BallotType = (typeof BALLOT_TYPES)[number];

/** Text that no rule reads, by name. It has no prototype, so any name is safe. */
export type Attributes = Readonly<Record<string, string>>;

export interface Project {
  readonly id: string;
  readonly cost: Money;
  readonly name?: string;
  /** A withdrawn project is never funded. */
  readonly withdrawn: boolean;
  readonly attributes: Attributes;
}

/** The voters by position, without an object for each. */
export interface VoterTable {
  readonly count: number;
  /** The names of their attributes. */
  readonly columns: readonly string[];
  id(voter: number): string;
  /** The empty string where the voter has no such attribute. */
  attribute(voter: number, column: string): string;
}

/** All ballots, end to end. Voter i's entries run from `offsets[i]` up to `offsets[i + 1]`. */
export interface BallotTable {
  readonly offsets: Int32Array;
  /** Each entry's project, by position. A ballot names a project once; a ranking has the best first. */
  readonly projects: Int32Array;
  /** Each entry's points, as a position in `pointValues`. Absent when every entry has 1. */
  readonly pointCodes?: Int32Array;
  readonly pointValues: readonly Fraction[];
}

/**
 * An election (N, C, b, cost, u) of section 2, valid and never changed. Get one from
 * `createElection` or a reader. Utilities follow from the ballots and a rule's `utility` option.
 */
export interface Election {
  readonly budget: Money;
  readonly ballotType: BallotType;
  readonly projects: readonly Project[];
  readonly voters: VoterTable;
  readonly ballots: BallotTable;
  readonly meta: Attributes;
}

export interface BallotEntry {
  readonly project: string;
  readonly points: Fraction;
}

/** Whether ballots of this type state their points. */
export function statesPoints(ballotType: BallotType): boolean {
  return ballotType === 'cumulative' || ballotType === 'scoring';
}

export function toAttributes(entries: Iterable<readonly [string, string]>): Attributes {
  const attributes = Object.create(null) as Record<string, string>;
  for (const [name, value] of entries) attributes[name] = value;
  return Object.freeze(attributes);
}

/** The ballot of the voter at this position, in the order cast. */
export function ballotOf({ ballots, projects }: Election, voter: number): BallotEntry[] {
  const entries: BallotEntry[] = [];
  for (let entry = ballots.offsets[voter]; entry < ballots.offsets[voter + 1]; entry++) {
    entries.push({
      project: projects[ballots.projects[entry]].id,
      points: ballots.pointCodes ? ballots.pointValues[ballots.pointCodes[entry]] : Fraction.ONE,
    });
  }
  return entries;
}

const positionsById = new WeakMap<object, Map<string, number>>();

function positionOf(
  list: object,
  count: number,
  idAt: (position: number) => string,
  id: string,
): number | undefined {
  let positions = positionsById.get(list);
  if (positions === undefined) {
    positions = new Map();
    for (let position = 0; position < count; position++) positions.set(idAt(position), position);
    positionsById.set(list, positions);
  }
  return positions.get(String(id));
}

/** The position of the project with this id. */
export function projectIndex({ projects }: Election, id: string): number {
  const index = positionOf(projects, projects.length, (project) => projects[project].id, id);
  if (index === undefined)
    throw new OptionError(`there is no project ${quote(id)}`, {
      id: 'settings.noProject',
      values: { id: quote(id) },
    });
  return index;
}

/** The position of the voter with this id. */
export function voterIndex({ voters }: Election, id: string): number {
  const index = positionOf(voters, voters.count, (voter) => voters.id(voter), id);
  if (index === undefined) throw new OptionError(`there is no voter ${quote(id)}`);
  return index;
}

/** For callers without a type checker. */
export function requireElection(election: Election): void {
  if ((election as Partial<Election> | undefined)?.voters?.id === undefined)
    throw new InputError(
      'this is no Election; make one from plain data with createElection of @pb/model',
    );
}
