import { BALLOT_TYPES, type Election, InputError, type Place } from '@pb/model';
import { oneOf, quote, statesPoints } from '@pb/model/kit';
import { parsePabulib } from '@pb/pabulib-io';
import {
  canonicalName,
  decimalMarkOf,
  normalName,
  pabulibRow,
  pointTaken,
  readNumber,
  REQUIRED_KEYS,
  STRUCTURAL_KEYS,
} from '@pb/pabulib-io/kit';
import { type BallotOptions, readBallots } from './ballots.js';
import { cellOf, NAMES, type Row, type Table } from './table.js';

export interface AssembleOptions extends BallotOptions {
  /** As a person writes it. It overrides the budget in a table of metadata. */
  readonly budget?: string;
  readonly meta?: Readonly<Record<string, string>>;
}

interface Value {
  readonly text: string;
  readonly isNumeric?: boolean;
  readonly place: Place;
}

/** The ids of the projects, by their ids and by their names where those are unique. */
export function projectNames(projects: Table): Map<string, string> {
  const [ids, names] = [NAMES.projectId, NAMES.name].map((known) => {
    const column = projects.column(known);
    return projects.rows.map((row) => cellOf(row, column).trim());
  });
  const unique = names.flatMap((name, k): [string, string][] =>
    names.indexOf(name) === names.lastIndexOf(name) ? [[name, ids[k]]] : [],
  );
  return new Map(
    [...unique, ...ids.map((id): [string, string] => [id, id])].filter(([name]) => name !== ''),
  );
}

/** Lays the tables out as a `.pb` file and reads that, so that both pass the very same checks. */
export function assemble(
  tables: { projects: Table; ballots: Table; meta?: Table },
  options: AssembleOptions,
): Election {
  const { projects, ballots } = tables;
  const meta = metaOf(tables.meta, options);
  const stated =
    options.ballotType ??
    BALLOT_TYPES.find(
      (type) => normalName(type) === normalName(meta.get('vote_type')?.text ?? ''),
    ) ??
    meta.get('vote_type')?.text;
  const votes = readBallots(ballots, projectNames(projects), {
    ...options,
    ballotType: stated === undefined ? undefined : oneOf('vote_type', stated, BALLOT_TYPES),
  });
  const budget = meta.get('budget');
  if (budget === undefined)
    throw new InputError('the tables have no budget; give it with --budget');

  const own = [NAMES.projectId, NAMES.cost, NAMES.name].map((names) => projects.column(names));
  const costs = projects.rows.map((row) => valueAt(projects, row, own[1]));
  const mark =
    options.decimalMark ??
    decimalMarkOf([budget, ...costs].filter(({ isNumeric }) => !isNumeric).map(({ text }) => text));
  const amount = ({ text, isNumeric, place }: Value, what: string): string => {
    const reading = readNumber(text, isNumeric ? '.' : mark);
    if ('fault' in reading) throw new InputError(`${what} ${reading.fault}`, place);
    if (!isNumeric && !options.decimalMark && 'fault' in readNumber(text)) {
      options.onWarning?.({
        severity: 'warning',
        code: 'amount',
        message: `${what} ${pointTaken(text)}`,
        ...place,
      });
    }
    return reading.decimal;
  };
  meta
    .set('budget', { ...budget, text: amount(budget, 'the budget') })
    .set('vote_type', { text: votes.ballotType, place: {} });

  const lines: string[] = [];
  const origins: Place[] = [{}];
  const add = (cells: readonly string[], place: Place = {}): void => {
    const text = pabulibRow(cells);
    lines.push(text);
    for (let count = text.split(/\r\n?|\n/).length; count > 0; count--) origins.push(place);
  };
  const placeOf = ({ file }: Table, { line }: Row): Place => ({ file, line });

  add(['META']);
  add(['key', 'value']);
  for (const [key, { text, place }] of meta) add([key, text], place);
  add(['PROJECTS']);
  add(
    projects.header.map(
      (name, column) => ['project_id', 'cost', 'name'][own.indexOf(column)] ?? name,
    ),
    placeOf(projects, projects.headerRow),
  );
  projects.rows.forEach((row, k) => {
    add(
      projects.header.map((_, column) =>
        column === own[1] ? amount(costs[k], 'the cost') : cellOf(row, column),
      ),
      placeOf(projects, row),
    );
  });
  const ballotCells = statesPoints(votes.ballotType) ? 3 : 2;
  add(['VOTES'], placeOf(ballots, ballots.headerRow));
  add(
    [
      ...['voter_id', 'vote', 'points'].slice(0, ballotCells),
      ...votes.others.map((k) => ballots.header[k]),
    ],
    placeOf(ballots, ballots.headerRow),
  );
  for (const { row, id, vote, points } of votes.ballots) {
    if (id === '') ballots.refuse('this ballot has no voter_id', row);
    add(
      [...[id, vote, points].slice(0, ballotCells), ...votes.others.map((k) => cellOf(row, k))],
      placeOf(ballots, row),
    );
  }
  const { allow, onWarning } = options;
  return parsePabulib(`${lines.join('\n')}\n`, {
    allow,
    onWarning,
    decimalMark: '.',
    origin: (line) => origins[line] ?? {},
  });
}

function valueAt({ file }: Table, row: Row, column: number): Value {
  return {
    text: cellOf(row, column),
    isNumeric: row.numeric?.has(column),
    place: { file, line: row.line },
  };
}

/** The table's keys, then those of the options, then `unknown` for what the format requires. */
function metaOf(table: Table | undefined, options: AssembleOptions): Map<string, Value> {
  const meta = new Map<string, Value>();
  for (const row of table?.rows ?? []) {
    const key = canonicalName('META', cellOf(row, 0));
    if (table && meta.has(key)) table.refuse(`the key ${key} appears twice`, row);
    if (table) meta.set(key, valueAt(table, row, 1));
  }
  const given = [
    ...Object.entries(options.meta ?? {}),
    ...Object.entries({ budget: options.budget, vote_type: options.ballotType }),
  ];
  const earlier = new Map<string, string>();
  for (const [name, text] of given) {
    if (text === undefined) continue;
    const key = canonicalName('META', name);
    const other = earlier.get(key) ?? text;
    if (other !== text) {
      const message = `${key} is given as ${quote(other)} and as ${quote(text)}; the second is taken`;
      options.onWarning?.({ severity: 'warning', code: 'given-twice', message });
    }
    earlier.set(key, text);
    meta.set(key, { text, place: {} });
  }
  const missing = REQUIRED_KEYS.filter((key) => !meta.has(key) && !STRUCTURAL_KEYS.includes(key));
  for (const key of missing) meta.set(key, { text: 'unknown', place: {} });
  if (missing.length > 0) {
    options.onWarning?.({
      severity: 'warning',
      code: 'required',
      message: `${missing.join(', ')}: set to "unknown"; give them with --meta KEY=VALUE`,
    });
  }
  return meta;
}
