import { hasEmail } from '../cells/shapes.js';
import { saysOnly } from '../cells/words.js';
import type { ColumnMapping, Role } from '../mapping/mapping.js';
import { identifiesVoter } from './personal.js';
import { ownColumn } from './plain.js';
import type { Column, Sample } from './sample.js';
import type { Candidate } from './vote-columns.js';

const FILLERS = /\b(de|du|des|del|la|of|the|van|der|do)\b ?/g;

const saysJust = (column: Column, ...hints: Parameters<Column['says']>): boolean =>
  saysOnly(column.words.replace(FILLERS, '').trim(), ...hints);

const isFilled = ({ cells }: Column): boolean => cells.filter(Boolean).length > cells.length / 2;

/** Columns whose header says that they name the voter or number the ballot, the likeliest first. */
function namedColumns(columns: readonly Column[]): Column[] {
  const tests: ((column: Column) => boolean)[] = [
    (column) => column.says('voter') && saysJust(column, 'voter', 'id') && column.says('id'),
    (column) =>
      saysJust(column, 'voter') && !column.values.every((value) => /^\D{0,3}$/.test(value)),
    (column) => /^(voter|user) ?id$|\b(voter|user|author) id$/.test(column.words),
    (column) => column.says('ballot') && saysJust(column, 'ballot', 'id', 'vote'),
    (column) => saysJust(column, 'id'),
    (column) => column.says('id') && saysJust(column, 'id', 'vote'),
  ];
  const own = ownColumn(columns, 'voter');
  const isOwnFirst = own?.says('voter');
  const found = tests.flatMap((test) =>
    columns.filter((column) => isFilled(column) && test(column)),
  );
  return [...new Set([...(own && isOwnFirst ? [own] : []), ...found, ...(own ? [own] : [])])];
}

/** The column that tells the voters of a table with a row for each apart. */
export function voterOfRows(columns: readonly Column[], isPlain: boolean): Column | undefined {
  if (isPlain) return ownColumn(columns, 'voter');
  const [first] = columns;
  const looksLikeId =
    first?.at === 0 &&
    (first.nearlyCountsUp ||
      (first.isDistinct &&
        first.values.length > 2 &&
        first.mostly((value) => /^\S*\d\S*$/.test(value) && !/^[\d.,]+$/.test(value)))) &&
    isFilled(first) &&
    !first.holdsDates &&
    !first.says('trait', 'count', 'time') &&
    !identifiesVoter(first);
  const named = namedColumns(columns);
  // A voter's id with gaps, as for guests, cannot name every ballot.
  const isWhole = ({ cells }: Column): boolean => cells.filter((cell) => cell === '').length <= 1;
  return named.find(isWhole) ?? ownColumn(named, 'voter') ?? (looksLikeId ? first : undefined);
}

/** Whether rows share values of this column, and those that do name different projects. */
function groupsRows({ cells }: Column, { rows }: Candidate): boolean {
  const filled = [...cells.keys()].filter((row) => cells[row] !== '');
  const groups = new Set(filled.map((row) => cells[row])).size;
  const votes = new Set(filled.map((row) => `${rows[row][0]} ${cells[row]}`)).size;
  return groups > 1 && groups <= 0.9 * filled.length && votes >= 0.95 * filled.length;
}

export interface Grouping {
  readonly column?: Column;
  /** Columns that group the rows in another way. */
  readonly rivals: readonly Column[];
}

/** The column that makes one voter of several rows, in a table that may have a row for each vote. */
export function voterOfVotes(columns: readonly Column[], vote: Candidate): Grouping {
  const named = namedColumns(columns);
  const repeats = (column: Column): boolean => column.distinct.size < column.values.length;
  if (named[0]?.says('voter')) return { column: named[0], rivals: [] };
  const isCredential = (column: Column): boolean =>
    (column.says('credential') || column.mostly(hasEmail)) &&
    isFilled(column) &&
    groupsRows(column, vote);
  const column = named.find(repeats) ?? columns.find(isCredential);
  if (column) return { column, rivals: [] };
  const grouping = columns.filter(
    (other) =>
      isFilled(other) &&
      !other.says('trait', 'points', 'rank', 'cost', 'amount') &&
      groupsRows(other, vote),
  );
  const keys = grouping.filter((other) => !other.holdsDates && !other.says('personal'));
  const sure = keys.filter((other) => other.says('id'));
  const [only] = named.length === 0 ? (sure.length > 0 ? sure : keys) : sure;
  const isAlone = only && keys.every((other) => other.distinct.size <= only.distinct.size);
  return isAlone ? { column: only, rivals: [] } : { column: named[0], rivals: grouping };
}

export function voterMapping(column: Column, keepsAll: boolean): ColumnMapping {
  const { header, values } = column;
  const holdsNames = column.mostly((value) =>
    /^\p{L}[\p{L}.'’-]*,? \p{L}[\p{L} .'’-]+$/u.test(value),
  );
  if (identifiesVoter(column) || holdsNames || column.mostly((value) => /^\d{11}$/.test(value)))
    return keepsAll
      ? { header, role: 'voter', doubt: 'identifies-person' }
      : { header, role: 'secret-voter' };
  if (column.says('voter')) return { header, role: 'voter' };
  if (/^[01]\.?$/.test(values[0] ?? '')) return { header, role: 'ballot-number' };
  // Under an unknown header, codes may be those that voters logged in with.
  return {
    header,
    role: column.says('id', 'ballot') || column.countsUp ? 'voter' : 'secret-voter',
  };
}

export function settledVoter({ columns }: Sample): Column | undefined {
  const roles: Role[] = ['voter', 'secret-voter', 'ballot-number'];
  return columns.find(({ given }) => given && roles.includes(given.role));
}
