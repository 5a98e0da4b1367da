// What a mapping leaves in doubt.
import { quote } from '@pb/model/kit';
import type { Doubt } from '../mapping/mapping.js';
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
    const reference = name.length > 30 ? `${mapped.source.label}:${table.placeName(at)}` : name;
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
