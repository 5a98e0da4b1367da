import { type Election, InputError } from '@pb/model';
import { withWinners } from '../official.js';
import { pabulibTables, type WriteOptions } from '../write/tables.js';
import { textOf } from '../write/write.js';
import { submissionOf } from './submission.js';

/**
 * The election as a `.pb` file that Pabulib's own checker accepts. Each change that this takes is a
 * warning. What is missing, or cannot be changed without changing the election, is an `InputError`.
 */
export function writeForPabulib(
  given: Election,
  { outcome, onWarning }: WriteOptions = {},
): string {
  const election = outcome ? withWinners(given, outcome, onWarning) : given;
  // What no .pb file can hold is refused alike.
  for (const rows of Object.values(pabulibTables(election))) for (const row of rows) void row;
  const { tables, remarks } = submissionOf(election);
  const faults = remarks.filter(({ remedy }) => remedy === undefined).map(({ fault }) => fault);
  if (faults.length > 0)
    throw new InputError(`Pabulib would refuse the file: ${faults.slice(0, 20).join('. ')}`);
  for (const { fault, remedy, key } of remarks)
    if (key !== 'count_settings') onWarning?.(`for Pabulib: ${fault}; ${remedy}`);
  return textOf(tables);
}
