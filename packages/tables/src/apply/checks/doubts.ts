// What a mapping leaves in doubt.
import { type Phrase, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import type { Doubt } from '../../mapping/mapping.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';

/** Each gets the flag that would give the column a role. */
const DOUBTS: Record<
  Exclude<Doubt, 'identifies-person'>,
  (as: (role: string) => string, role: string) => Phrase
> = {
  'holds-projects': (as) => phrase('doubt.projects', { vote: as('vote'), keep: as('keep') }),
  'holds-marks': (as) => phrase('doubt.marks', { project: as('project:ID'), keep: as('keep') }),
  'holds-numbers': (as) =>
    phrase('doubt.numbers', { points: as('points'), count: as('count'), keep: as('keep') }),
  'holds-counts': (as) => phrase('doubt.count', { count: as('count'), keep: as('keep') }),
  'groups-rows': (as) => phrase('doubt.voter', { secret: as('secret-voter'), keep: as('keep') }),
  'ids-or-values': () => phrase('doubt.layout'),
  'names-no-project': (as) =>
    phrase('doubt.noProject', { project: as('project:ID'), keep: as('keep') }),
  'same-title': (as) => phrase('doubt.sharedTitle', { project: as('project:ID') }),
  'numbered-code': (as) => phrase('doubt.code', { project: as('project:ID') }),
  'holds-costs': (as) =>
    phrase('doubt.cost', {
      cost: as('cost'),
      keep: as('keep').replace(/".*=/s, '"OTHER='),
    }),
  'holds-names': (as) => phrase('doubt.names', { personal: as('personal'), title: as('title') }),
  hidden: (as, role) => phrase('doubt.hidden', { use: as(role), ignore: as('ignore') }),
  'may-be-no-votes': (as) => phrase('doubt.noVotes', { vote: as('vote'), keep: as('keep') }),
  'may-be-no-voter': (as) =>
    phrase('doubt.noVoter', { secret: as('secret-voter'), keep: as('keep') }),
  'holds-values': (as) => phrase('doubt.values', { keep: as('keep') }),
  'holds-ids': (as) => phrase('doubt.ids', { id: as('id'), keep: as('keep') }),
  selected: (as) => phrase('doubt.selected', { winner: as('winner'), onBallot: as('on-ballot') }),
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
    const as = (own: string): string => mapped.flagFor(at, own);
    const message = phrase('doubt.column', {
      name: quote(name),
      doubt: doubt
        ? DOUBTS[doubt](as, role === 'project' ? `project:${columns[at].project}` : role)
        : phrase('doubt.noRole', { flag: as('ROLE') }),
    });
    if (role === 'undecided') findings.error('column', message, place);
    else if (doubt === 'names-no-project')
      findings.errorUnless('unknown-projects', message, phrase('table.keepText'), place);
    else if (doubt === 'numbered-code' || doubt === 'holds-names')
      findings.warn('column', message, place, doubt);
    else findings.doubt({ kind: 'column', column: name }, 'column', message, place, name);
  });
  if (mapped.mapping.mayBeTurned) {
    const [rows, turned] = ['rows', 'columns'].map((own) =>
      JSON.stringify(`${mapped.source.label}:${own}`),
    );
    findings.doubt(
      { kind: 'tables' },
      'layout',
      phrase('table.mayBeTurned', { rows, turned }),
      place,
    );
  }
  const personal = [...columns.keys()].filter((at) => columns[at].doubt === 'identifies-person');
  if (personal.length > 0) {
    const names = personal.map((at) => quote(table.nameOf(at))).join(', ');
    findings.warn('personal', phrase('table.personalKept', { names }), place);
  }
  return mapped.first('undecided') < 0;
}
