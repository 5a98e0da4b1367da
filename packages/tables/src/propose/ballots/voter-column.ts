import { saysOnly } from '../../cells/words.js';
import type { ColumnMapping, Role } from '../../mapping/mapping.js';
import { identifiesVoter } from '../personal.js';
import { ownColumn } from '../plain.js';
import type { Column, Sample } from '../sample.js';

const FILLERS = /\b(de|du|des|del|la|of|the|van|der|do)\b ?/g;

const saysJust = (column: Column, ...hints: Parameters<Column['says']>): boolean =>
  saysOnly(column.words.replace(FILLERS, '').trim(), ...hints);

/** Columns whose header says that they name the voter or number the ballot, the likeliest first. */
export function namedColumns(columns: readonly Column[]): Column[] {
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
    columns.filter((column) => column.isFilled && !column.holdsDates && test(column)),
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
        first.mostly(
          (value) => /^\S*\d\S*$/.test(value) && !/^[\d.,]{1,3}$|^\d*[.,]\d*$/.test(value),
        ))) &&
    first.isFilled &&
    !first.holdsDates &&
    !first.says('trait', 'count', 'time') &&
    !identifiesVoter(first);
  // A few small numbers that come again and again are no ids, whatever their header.
  const named = namedColumns(columns).filter(
    (own) => own.distinct.size > own.values.length / 3 || !own.mostly((value) => value.length < 3),
  );
  // A voter's id with gaps, as for guests, cannot name every ballot.
  const isWhole = ({ cells }: Column): boolean => cells.filter((cell) => cell === '').length <= 1;
  return named.find(isWhole) ?? ownColumn(named, 'voter') ?? (looksLikeId ? first : undefined);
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
