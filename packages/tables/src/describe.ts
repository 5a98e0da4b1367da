// A mapping and a reconciliation in words.
import { counted, formatNumber, quote } from '@pb/model/kit';
import type { Reason, TableAccount } from './apply/reconciliation.js';
import { type ColumnMapping, type Mapping, ROLES, type TableMapping } from './mapping/mapping.js';

const KINDS = { projects: 'projects', ballots: 'ballots', meta: 'metadata', ignored: 'ignored' };
const LAYOUTS = {
  list: 'a row for each voter',
  wide: 'a column for each project',
  long: 'a row for each vote',
};

const REASONS: Record<Reason, string> = {
  title: 'above the header',
  blank: 'empty',
  'repeated-header': 'repeating the header',
  note: 'with a note',
  totals: 'with totals',
  costs: 'with costs',
  hidden: 'hidden',
  filtered: 'filtered out',
  skipped: 'skipped as asked',
  'not-on-ballot': 'not on the ballot',
};

/** What a table is and how it is read, as in `approval ballots; a row for each voter`. */
export function describeTable({ ballotType }: Mapping, table: TableMapping): string {
  const {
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
    kind === 'ballots' && ballotType ? `${ballotType} ballots` : KINDS[kind],
    layout && `${LAYOUTS[layout]} (${layout})`,
    namedBy && `projects named by ${namedBy.replaceAll('-', ' ')}`,
    listSeparators && listSeparators !== ',' && `lists parted by ${quote(listSeparators)}`,
    table.endsRow && `${quote(table.separator)} ends a ballot`,
    approvesByCost && 'a project’s cost is a vote for it',
    ...Object.entries(marks).map(([text, mark]) => `${quote(text)} is ${mark ? 'a' : 'no'} vote`),
    headerLine === 0 ? 'no header' : headerLine && headerLine > 1 && `header on line ${headerLine}`,
    kind === 'projects' && !table.columns?.some(({ role }) => role === 'id') && 'numbered from 1',
    ...where.map((condition) => `only rows with ${condition}`),
  ];
  return parts.filter(Boolean).join('; ');
}

/** What becomes of a column. */
export function describeColumn(
  { kind }: TableMapping,
  { role, project, rank, name }: ColumnMapping,
): string {
  const meanings: Record<string, string> = kind === 'projects' ? ROLES.projects : ROLES.ballots;
  if (project !== undefined) return `votes for project ${project}`;
  if (role === 'keep' && name !== undefined) return `kept as ${quote(name)}`;
  return rank === undefined ? meanings[role] : `${meanings[role]}, choice ${rank}`;
}

/** As in `10 rows read: 8 ballots; set aside: 1 with totals (line 10), …`. */
export function describeAccount({
  kind,
  rows,
  used,
  setAside,
  ballots = used,
  blankBallots = 0,
}: TableAccount): string {
  const noun = kind === 'ballots' ? 'ballot' : kind === 'projects' ? 'project' : 'key';
  const made = `${counted(ballots, noun)}${ballots === used ? '' : ` from ${counted(used, 'row')}`}`;
  const blank = blankBallots > 0 ? ` (${formatNumber(blankBallots)} blank)` : '';
  const reasons = setAside.map(({ reason, rows: count, lines }) => {
    const listed = `${lines.slice(0, 5).join(', ')}${count > 5 ? ', …' : ''}`;
    const where = lines.length > 0 ? ` (line${count > 1 ? 's' : ''} ${listed})` : '';
    return `${formatNumber(count)} ${REASONS[reason]}${where}`;
  });
  const aside = reasons.length > 0 ? `set aside: ${reasons.join(', ')}` : 'none set aside';
  return `${counted(rows, 'row')} read: ${made}${blank}; ${aside}`;
}
