// A mapping and a reconciliation in words.
import { english, joined, type Language, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import type { TableAccount } from './apply/reconciliation.js';
import { type ColumnMapping, type Mapping, type TableMapping } from './mapping/mapping.js';

/** What a table is and how it is read, as in `approval ballots; a row for each voter`. */
export function describeTable(
  mapping: Mapping,
  table: TableMapping,
  { say }: Language = english,
): string {
  const {
    ballotType = mapping.ballotType,
    pot,
    kind,
    layout,
    namedBy,
    headerLine,
    approvesByCost,
    listSeparators,
    marks = {},
    where = [],
  } = table;
  const parts = [
    kind === 'ballots' && ballotType
      ? say('mapping.ballots', { ballotType: ballotType.replace('-', '_') })
      : say('mapping.kind', { kind }),
    pot !== undefined && say('mapping.ofPot', { pot: quote(pot) }),
    layout && say('mapping.layout', { layout }),
    namedBy && say('mapping.namedBy', { by: namedBy.replaceAll('-', '_') }),
    listSeparators &&
      listSeparators !== ',' &&
      say('mapping.partedBy', { separators: quote(listSeparators) }),
    table.endsRow && say('mapping.endsBallot', { separator: quote(table.separator) }),
    table.votersAreColumns && say('mapping.turned'),
    table.listRunsOnFrom && say('mapping.listRunsOn'),
    table.pointsInCells && say('mapping.pointsInCells'),
    ...Object.entries(table.markPoints ?? {}).map(([text, points]) => `${quote(text)} = ${points}`),
    approvesByCost && say('mapping.costIsVote'),
    ...Object.entries(marks).map(([text, isVote]) =>
      say('mapping.mark', { text: quote(text), isVote }),
    ),
    headerLine !== undefined && headerLine !== 1 && say('mapping.header', { line: headerLine }),
    kind === 'projects' &&
      !table.columns?.some(({ role }) => role === 'id') &&
      say('mapping.numbered'),
    ...where.map((condition) => say('mapping.onlyRows', { condition })),
  ];
  return parts.filter(Boolean).join('; ');
}

/** What becomes of a column. */
export function describeColumn(
  _table: TableMapping,
  { role, project, rank, name, pot }: ColumnMapping,
  { say }: Language = english,
): string {
  const place = pot === undefined ? '' : `; ${say('mapping.ofPot', { pot: quote(pot) })}`;
  if (project !== undefined) return say('mapping.votesFor', { project }) + place;
  if (role === 'keep' && name !== undefined) return say('mapping.keptAs', { name: quote(name) });
  const meaning = say(`role.${role}`);
  return (
    (rank === undefined || role === 'pot' ? meaning : say('mapping.choice', { meaning, rank })) +
    place
  );
}

/** As in `10 rows read: 8 ballots; set aside: 1 with totals (line 10), …`. */
export function describeAccount(
  { kind, rows, used, setAside, ballots = used, blankBallots = 0 }: TableAccount,
  { say }: Language = english,
): string {
  const reasons = setAside.map(({ reason, rows: count, lines }) => {
    const what = phrase(`account.${reason}`, { count });
    const listed = [...lines.slice(0, 5), ...(count > 5 ? ['…'] : [])];
    return lines.length > 0 ? phrase('account.lines', { what, count, lines: listed }) : what;
  });
  const made = joined([
    phrase('account.made', { kind, count: ballots }),
    ballots !== used && phrase('account.fromRows', { rows: used }),
    blankBallots > 0 && phrase('account.blankBallots', { count: blankBallots }),
  ]);
  const aside = reasons.length > 0 ? phrase('setAside.some', { reasons }) : phrase('setAside.none');
  return say('account.read', { rows, made, aside });
}
