import { type Election, InputError, type Outcome, projectIndex } from '@pb/model';
import { quote, statesPoints } from '@pb/model/kit';
import { canonicalName, type Section, STRUCTURAL_KEYS, WITHDRAWN_COST } from './format.js';
import { unambiguous } from './numbers.js';
import { PROJECT_FIELDS } from './read-projects.js';
import { ballotColumns } from './read-votes.js';

export interface WriteOptions {
  /** Fills the `selected` column with these winners. Without it, the column stays as it was. */
  readonly outcome?: Pick<Outcome, 'winners'>;
}

/** The three sections of a `.pb` file as rows of text, each with its header row first. */
export function pabulibTables(
  election: Election,
  options: WriteOptions = {},
): Record<Section, Iterable<string[]>> {
  return {
    META: metaRows(election),
    PROJECTS: projectRows(election, options),
    VOTES: voteRows(election),
  };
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

function projectRows(election: Election, { outcome }: WriteOptions): string[][] {
  const { projects } = election;
  const winners = outcome && new Set(outcome.winners.map((id) => projectIndex(election, id)));
  const columns = new Set(projects.flatMap(({ attributes }) => Object.keys(attributes)));
  if (winners) columns.add('selected');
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
    ...projects.map(({ id, cost, name, withdrawn, attributes }, project) => [
      writableId(id, 'project'),
      unambiguous(cost.toFixed()),
      ...(hasNames ? [name ?? ''] : []),
      ...(needsWithdrawn ? [withdrawn ? '1' : '0'] : []),
      ...[...columns].map((column) =>
        winners && column === 'selected'
          ? winners.has(project)
            ? '1'
            : '0'
          : (attributes[column] ?? ''),
      ),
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
