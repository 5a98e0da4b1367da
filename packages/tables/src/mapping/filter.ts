import { optionError, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import type { Table } from '../read/table.js';

/** A condition on rows. Values are compared in any letter case. */
export interface Filter {
  readonly column: number;
  readonly value: string;
  readonly isNegated: boolean;
}

/** Reads `COLUMN=VALUE` or `COLUMN!=VALUE`. Undefined if the table has no such column. */
export function filterOn(table: Table, condition: string): Filter | undefined {
  const signs = [...condition.matchAll(/!?=/g)];
  if (signs.length === 0)
    throw optionError(phrase('mapping.badFilter', { condition: quote(condition) }));
  return signs
    .map(({ index, 0: sign }) => ({
      column: table.columnNamed(condition.slice(0, index).trim()),
      value: condition
        .slice(index + sign.length)
        .trim()
        .toLowerCase(),
      isNegated: sign === '!=',
    }))
    .find(({ column }) => column >= 0);
}
