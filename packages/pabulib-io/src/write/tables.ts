import { inputError, type Phrase, phrase } from '@pb/language';
import { type Election, InputError, type Outcome } from '@pb/model';
import { quote, statesPoints } from '@pb/model/kit';
import { canonicalName, type Section, STRUCTURAL_KEYS, WITHDRAWN_COST } from '../format.js';
import { LIMITS } from '../limits.js';
import { withWinners } from '../official.js';
import { PROJECT_FIELDS } from '../read/projects.js';
import { ballotColumns } from '../read/votes.js';
import { readNumber, unambiguous } from '../text/numbers.js';

export interface WriteOptions {
  /** Fills the `selected` column with these winners. Without it, the column stays as it was. */
  readonly outcome?: Pick<Outcome, 'winners' | 'reserve' | 'partial' | 'outside'>;
  readonly onWarning?: (message: string) => void;
}

/** The three sections of a `.pb` file as rows of text, each with its header row first. */
export function pabulibTables(
  given: Election,
  { outcome, onWarning }: WriteOptions = {},
): Record<Section, Iterable<string[]>> {
  const election = outcome ? withWinners(given, outcome, onWarning) : given;
  requireReadable(election);
  return {
    META: metaRows(election),
    PROJECTS: projectRows(election),
    VOTES: voteRows(election),
  };
}

/** An election from elsewhere may be past what a reader takes. */
export function requireReadable({ budget, projects, ballots }: Election): void {
  const numbers: (readonly [Phrase | string, string])[] = [
    [phrase('file.theBudget'), budget.toFixed()],
    ...projects.map(
      ({ id, cost }) => [phrase('file.costOfProject', { id: quote(id) }), cost.toFixed()] as const,
    ),
    ...ballots.pointValues.map(
      (points) => ['a value for points', points.toDecimal() ?? '0'] as const,
    ),
  ];
  for (const [what, decimal] of numbers) {
    const reading = readNumber(unambiguous(decimal), '.');
    if ('fault' in reading)
      throw inputError(phrase('number.fault', { what, fault: reading.phrase }));
  }
  if (projects.length > LIMITS.projects)
    throw inputError(phrase('file.tooManyProjects', { limit: LIMITS.projects }));
}

function requireFreeNames(
  section: Section,
  names: readonly string[],
  taken: readonly string[],
): void {
  const used = new Set(taken);
  for (const name of names) {
    const canonical = canonicalName(section, name);
    if (canonical === '' || used.has(canonical)) {
      throw new InputError(
        `${quote(name)} cannot be written in ${section}: the name is empty or taken`,
      );
    }
    used.add(canonical);
  }
}

function writableId(id: string, kind: 'project' | 'voter'): string {
  if (id === id.trim() && (kind === 'voter' || !id.includes(','))) return id;
  throw new InputError(
    `the ${kind} id ${quote(id)} cannot be written: it has a comma or outer spaces`,
  );
}

function metaRows({ meta, projects, voters, budget, ballotType }: Election): string[][] {
  requireFreeNames('META', Object.keys(meta), STRUCTURAL_KEYS);
  return [
    ['key', 'value'],
    ...Object.entries(meta),
    ['num_projects', String(projects.length)],
    ['num_votes', String(voters.count)],
    ['budget', unambiguous(budget.toFixed())],
    ['vote_type', ballotType],
  ];
}

function projectRows({ projects }: Election): string[][] {
  const columns = new Set(projects.flatMap(({ attributes }) => Object.keys(attributes)));
  requireFreeNames('PROJECTS', [...columns], PROJECT_FIELDS);
  const hasNames = projects.some(({ name }) => name !== undefined);
  const needsWithdrawn = projects.some(
    ({ cost, withdrawn }) => withdrawn !== cost.eq(WITHDRAWN_COST),
  );
  return [
    [
      'project_id',
      'cost',
      ...(hasNames ? ['name'] : []),
      ...(needsWithdrawn ? ['withdrawn'] : []),
      ...columns,
    ],
    ...projects.map(({ id, cost, name, withdrawn, attributes }) => [
      writableId(id, 'project'),
      unambiguous(cost.toFixed()),
      ...(hasNames ? [name ?? ''] : []),
      ...(needsWithdrawn ? [withdrawn ? '1' : '0'] : []),
      ...[...columns].map((column) => attributes[column] ?? ''),
    ]),
  ];
}

function* voteRows({ voters, ballots, projects, ballotType }: Election): Generator<string[]> {
  const { offsets, pointCodes } = ballots;
  requireFreeNames('VOTES', voters.columns, ballotColumns(ballotType));
  yield [...ballotColumns(ballotType), ...voters.columns];
  const ids = projects.map(({ id }) => id);
  const decimals = ballots.pointValues.map((points) => points.toDecimal());
  const hasPoints = statesPoints(ballotType);
  for (let voter = 0; voter < voters.count; voter++) {
    const id = writableId(voters.id(voter), 'voter');
    const [vote, points]: string[][] = [[], []];
    for (let entry = offsets[voter]; entry < offsets[voter + 1]; entry++) {
      vote.push(ids[ballots.projects[entry]]);
      if (!hasPoints) continue;
      const decimal = pointCodes ? decimals[pointCodes[entry]] : '1';
      if (decimal === undefined)
        throw new InputError(
          `the points of voter ${quote(id)} cannot be written: they are no decimals`,
        );
      points.push(decimal);
    }
    const row = hasPoints ? [id, vote.join(), points.join()] : [id, vote.join()];
    for (const column of voters.columns) row.push(voters.attribute(voter, column));
    yield row;
  }
}
