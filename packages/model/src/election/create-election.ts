import { type Numeric, toMoney, toNonNegative } from '../numbers/amounts.js';
import { BallotBuilder } from './ballot-builder.js';
import {
  type Attributes,
  BALLOT_TYPES,
  type BallotTable,
  type BallotType,
  type Election,
  type Project,
  statesPoints,
  toAttributes,
  type VoterTable,
} from './election.js';
import { InputError, quote } from '../errors.js';

export interface ProjectInput {
  readonly id: string;
  readonly cost: Numeric;
  readonly name?: string;
  readonly withdrawn?: boolean;
  readonly attributes?: Attributes;
}

/**
 * A list of project ids (approval, choose-1, or ordinal with the best first), or points by project
 * id (cumulative, scoring). Points under the `points` utility express any additive utility.
 */
export type BallotInput =
  readonly string[] | Readonly<Record<string, Numeric>> | ReadonlyMap<string, Numeric>;

export interface VoterInput {
  /** Default: the voter's position, counted from 1. */
  readonly id?: string;
  readonly ballot: BallotInput;
  readonly attributes?: Attributes;
}

export interface ElectionInput {
  readonly budget: Numeric;
  readonly projects: readonly ProjectInput[];
  readonly voters: readonly VoterInput[];
  /** Default: `scoring` if a ballot has points, otherwise `approval`. */
  readonly ballotType?: BallotType;
  readonly meta?: Attributes;
}

/** Builds an election from plain objects, and throws an `InputError` if it is not valid. */
export function createElection(input: ElectionInput): Election {
  requireObjects([input], 'the election');
  requireObjects(input.projects, 'projects');
  requireObjects(input.voters, 'voters');
  if (input.voters.length === 0) throw new InputError('an election needs at least one voter');
  const ballotType =
    input.ballotType ??
    (input.voters.every(({ ballot }) => isList(ballot)) ? 'approval' : 'scoring');
  if (!BALLOT_TYPES.includes(ballotType)) {
    throw new InputError(
      `ballotType must be one of ${BALLOT_TYPES.join(', ')}, not ${quote(ballotType)}`,
    );
  }
  const projects = createProjects(input.projects);
  const voters = createVoters(input.voters);
  return Object.freeze({
    budget: toMoney(input.budget, 'the budget'),
    ballotType,
    projects,
    voters,
    ballots: createBallots(input.voters, voters, projects, ballotType),
    meta: copyAttributes(input.meta),
  });
}

/** The same election with another budget. */
export function withBudget(election: Election, budget: Numeric): Election {
  return Object.freeze({ ...election, budget: toMoney(budget, 'the budget') });
}

/** The same election with these keys of its metadata added or replaced. */
export function withMeta(election: Election, meta: Attributes): Election {
  return Object.freeze({ ...election, meta: copyAttributes({ ...election.meta, ...meta }) });
}

function isList(ballot: BallotInput): ballot is readonly string[] {
  return Array.isArray(ballot);
}

function requireObjects(list: unknown, what: string): void {
  if (!Array.isArray(list)) throw new InputError(`${what} must be a list`);
  for (const item of list as unknown[]) {
    if (typeof item !== 'object' || item === null) {
      throw new InputError(`expected an object in ${what}, not ${quote(item)}`);
    }
  }
}

function copyAttributes(attributes: Attributes = {}): Attributes {
  return toAttributes(Object.entries(attributes).map(([name, value]) => [name, String(value)]));
}

function distinctIds(ids: readonly unknown[], kind: string): string[] {
  const seen = new Set<string>();
  return ids.map((given, position) => {
    const id = typeof given === 'string' || typeof given === 'number' ? String(given) : '';
    if (id === '') throw new InputError(`${kind} number ${position + 1} has no id`);
    if (seen.has(id)) throw new InputError(`the ${kind} id ${quote(id)} is used twice`);
    seen.add(id);
    return id;
  });
}

function createProjects(inputs: readonly ProjectInput[]): readonly Project[] {
  const ids = distinctIds(
    inputs.map(({ id }) => id),
    'project',
  );
  return Object.freeze(
    inputs.map(({ cost, name, withdrawn = false, attributes }, position) =>
      Object.freeze({
        id: ids[position],
        cost: toMoney(cost, `the cost of project ${quote(ids[position])}`),
        name: name || undefined,
        withdrawn,
        attributes: copyAttributes(attributes),
      }),
    ),
  );
}

function createVoters(inputs: readonly VoterInput[]): VoterTable {
  const ids = distinctIds(
    inputs.map(({ id }, position) => id ?? position + 1),
    'voter',
  );
  const rows = inputs.map(({ attributes }) => attributes && copyAttributes(attributes));
  return {
    count: ids.length,
    columns: [...new Set(rows.flatMap((row) => (row ? Object.keys(row) : [])))],
    id: (voter) => ids[voter],
    attribute: (voter, column) => rows[voter]?.[column] ?? '',
  };
}

function entriesOf(
  ballot: BallotInput,
  ballotType: BallotType,
  owner: () => string,
): (readonly [string, Numeric?])[] {
  if (typeof ballot !== 'object' || ballot === null) {
    throw new InputError(`${owner()} is missing; a blank ballot is an empty list`);
  }
  const entries: (readonly [string, Numeric?])[] = isList(ballot)
    ? ballot.map((id) => [String(id)])
    : ballot instanceof Map
      ? [...(ballot as ReadonlyMap<string, Numeric>)]
      : Object.entries(ballot as Record<string, Numeric>);
  if (entries.length > 0 && isList(ballot) === statesPoints(ballotType)) {
    const form = isList(ballot) ? 'points by project id' : 'a list of project ids';
    throw new InputError(`${owner()} must be ${form}, as the ballots are ${ballotType}`);
  }
  return entries;
}

function createBallots(
  inputs: readonly VoterInput[],
  voters: VoterTable,
  projects: readonly Project[],
  ballotType: BallotType,
): BallotTable {
  const positions = new Map(projects.map(({ id }, position) => [id, position]));
  const builder = new BallotBuilder(ballotType, projects.length);
  inputs.forEach(({ ballot }, voter) => {
    const owner = (): string => `the ballot of voter ${quote(voters.id(voter))}`;
    for (const [id, points] of entriesOf(ballot, ballotType, owner)) {
      const project = positions.get(id);
      if (project === undefined) {
        throw new InputError(`${owner()} names the unknown project ${quote(id)}`);
      }
      const code = statesPoints(ballotType)
        ? builder.points.codeOf(toNonNegative(points ?? '', `points on ${owner()}`))
        : 0;
      if (builder.add(project, code) === 'ambiguous') {
        throw new InputError(`${owner()} names project ${quote(id)} twice`);
      }
    }
    if (ballotType === 'choose-1' && builder.length > 1) {
      throw new InputError(`${owner()} names ${builder.length} projects, but it is choose-1`);
    }
    builder.endBallot();
  });
  return builder.finish();
}
