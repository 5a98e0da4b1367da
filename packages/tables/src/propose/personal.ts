import { markOf } from '../cells/marks.js';
import { hasEmail, isIpAddress, isPhone } from '../cells/shapes.js';
import { says } from '../cells/words.js';
import type { ColumnMapping } from '../mapping/mapping.js';
import type { Column } from './sample.js';

function holdsContacts(column: Column): boolean {
  const isCode = column.says('id', 'voter', 'ballot');
  return (
    column.values.some(hasEmail) ||
    column.mostly(isIpAddress) ||
    (!isCode && column.mostly(isPhone))
  );
}

/** Whether a column of a table of ballots tells who the voter is. */
export function identifiesVoter(column: Column): boolean {
  if (holdsContacts(column)) return true;
  // "May we use your e-mail address?" and "District name" identify nobody.
  if (column.mostly((value) => markOf(value) !== undefined)) return false;
  const isCode = /^(code|kod|codigo|kennung)$|\b(voting|voter|do glosowania) code$/.test(
    column.words,
  );
  const isOfThing = column.says('project', 'trait') && !says(column.words, 'credential');
  return isCode || (column.says('credential', 'personal') && !isOfThing);
}

/** A plain table keeps such a column, with a warning. */
export function asPersonal({ header }: Column, keepsAll: boolean): ColumnMapping {
  return keepsAll
    ? { header, role: 'keep', doubt: 'identifies-person' }
    : { header, role: 'personal' };
}
