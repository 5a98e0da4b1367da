// What a mapping leaves in doubt, and what it lacks.
import type { BallotType } from '@pb/model';
import { quote, statesPoints } from '@pb/model/kit';
import type { Doubt, Role } from '../mapping/mapping.js';
import { columnLetter } from '../read/grid.js';
import type { Findings } from './findings.js';
import type { MappedTable } from './mapped-table.js';

/** Each gets the flag that would give the column a role. */
const DOUBTS: Record<
  Exclude<Doubt, 'identifies-person'>,
  (as: (role: string) => string) => string
> = {
  'holds-projects': (as) =>
    `holds projects, but is not counted; if they are votes give ${as('vote')}, else ${as('keep')}`,
  'holds-marks': (as) =>
    `holds marks, but is not counted; if they say which rows count, filter by it with --where; if they are votes give ${as('project:ID')}; else ${as('keep')}`,
  'holds-numbers': (as) =>
    `holds numbers, but is not counted; if they are points or numbers of voters give ${as('points')} or ${as('count')}, else ${as('keep')}`,
  'holds-counts': (as) =>
    `may say how many voters cast each ballot, but each row counts once; if it does give ${as('count')}, else ${as('keep')}`,
  'groups-rows': (as) =>
    `may tell which rows are one voter's; if it does give ${as('secret-voter')}, else ${as('keep')}`,
  'ids-or-values': () =>
    'and those beside it may hold the projects chosen, or ranks or points for the project in the header; give --layout list or --layout wide',
  'names-no-project': (as) =>
    `looks like votes, but names no project; give ${as('project:ID')}, or ${as('keep')}`,
  'same-title': (as) =>
    `has a title that several projects share, so they cannot be told apart; give ${as('project:ID')}`,
  'numbered-code': (as) =>
    `has a code for its project, whose number may or may not be the id; export the full questions, or give ${as('project:ID')}`,
  'holds-costs': (as) =>
    `may hold the costs, as may another; give ${as('cost')} for the right one, and ${as('keep').replace(/".*=/s, '"OTHER=')}`,
  selected: (as) =>
    `may mean "won" or "on the ballot", and is only kept as text; give ${as('winner')} or ${as('on-ballot')}`,
};

/** Reports each column in doubt. False if one of them has to be decided first. */
export function reportDoubts(mapped: MappedTable, findings: Findings): boolean {
  const { columns, table } = mapped;
  const place = mapped.placeOf();
  columns.forEach(({ role, doubt }, at) => {
    const isFiltered = mapped.filters.some(({ column }) => column === at);
    if (
      doubt === 'identifies-person' ||
      (role !== 'undecided' && (doubt === undefined || isFiltered))
    )
      return;
    const name = table.nameOf(at);
    const reference = name.length > 30 ? `${mapped.source.label}:${columnLetter(at)}` : name;
    const as = (own: string): string => `--column ${JSON.stringify(`${reference}=${own}`)}`;
    const message = `the column ${quote(name)} ${doubt ? DOUBTS[doubt](as) : `has no role; give ${as('ROLE')}`}`;
    if (role === 'undecided') findings.error('column', message, place);
    else if (doubt === 'names-no-project')
      findings.errorUnless('unknown-projects', message, 'keep it as text', place);
    else findings.warn('column', message, place, doubt === 'numbered-code' ? doubt : name);
  });
  const personal = [...columns.keys()].filter((at) => columns[at].doubt === 'identifies-person');
  if (personal.length > 0) {
    const names = personal.map((at) => quote(table.nameOf(at))).join(', ');
    findings.warn(
      'personal',
      `the output keeps ${names}, which may identify a person; --drop-personal leaves that out`,
      place,
    );
  }
  return mapped.first('undecided') < 0;
}

/** Reports the roles that the table needs and lacks, or has too often. False if there are any. */
export function checkRoles(
  mapped: MappedTable,
  ballotType: BallotType,
  findings: Findings,
): boolean {
  const { kind, layout } = mapped.mapping;
  const faults: string[] = [];
  const count = (...roles: Role[]): number => mapped.with(...roles).length;
  function needs(what: string, ...roles: Role[]): void {
    if (count(...roles) === 0) faults.push(`${what}; name it with --column "HEADER=${roles[0]}"`);
  }
  function takes(most: number, ...roles: Role[]): void {
    if (count(...roles) <= most) return;
    const names = mapped.with(...roles).map((at) => quote(mapped.table.nameOf(at)));
    const where = kind === 'ballots' ? ` in the ${layout} layout of ${ballotType} ballots` : '';
    faults.push(
      `${most === 0 ? 'no' : 'only one'} column can be ${roles.join(' or ')}${where}, but ${names.slice(0, 5).join(', ')} ${names.length > 1 ? 'are' : 'is'}`,
    );
  }
  if (kind === 'projects') {
    needs('there is no column of costs', 'cost');
    needs('there is no column of ids or titles', 'id', 'title');
    for (const role of ['id', 'cost', 'winner', 'on-ballot'] as const) takes(1, role);
  } else {
    const hasPoints = statesPoints(ballotType);
    takes(1, 'voter', 'secret-voter', 'ballot-number');
    takes(layout === 'long' ? 0 : 1, 'count');
    if (layout === 'wide') {
      needs('no column names a project', 'project');
      takes(0, 'vote', 'points', 'rank', 'mark');
    } else {
      needs('there is no vote column with the list of projects', 'vote');
      if (hasPoints) needs(`${ballotType} ballots need a points column`, 'points');
      takes(0, 'project');
      takes(
        hasPoints ? (layout === 'list' && count('points') === count('vote') ? Infinity : 1) : 0,
        'points',
      );
      takes(layout === 'long' && ballotType === 'ordinal' ? 1 : 0, 'rank');
      takes(layout === 'long' ? 1 : 0, 'mark');
    }
    if (layout === 'long') {
      takes(1, 'vote');
      needs(
        'a row for each vote needs a column that tells the voters apart',
        'voter',
        'secret-voter',
        'ballot-number',
      );
      if (ballotType === 'ordinal') needs('ordinal ballots need a rank column', 'rank');
    }
    const ranks = mapped.with('vote').map((at) => mapped.columns[at].rank);
    if (
      ballotType === 'ordinal' &&
      ranks.length > 1 &&
      (ranks.includes(undefined) || new Set(ranks).size < ranks.length)
    )
      faults.push(
        'the headers of the choices do not tell their ranks; give each with --column "HEADER=vote:RANK"',
      );
  }
  for (const fault of faults) findings.error('column', fault, mapped.placeOf());
  return faults.length === 0;
}
