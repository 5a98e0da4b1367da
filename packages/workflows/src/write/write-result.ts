import { withSettings } from '@pb/choices/kit';
import type { Election } from '@pb/model';
import { type WriteOptions, writePabulib } from '@pb/pabulib-io';
import type { CountResult } from '../count/count.js';

/**
 * The election as a `.pb` file that holds this result and its settings. Its `rule` becomes Pabulib's
 * name for those, or `unknown`, so that no recount is held against the old rule.
 */
export function writeResult(
  election: Election,
  result: CountResult,
  { onWarning }: Pick<WriteOptions, 'onWarning'> = {},
): string {
  return writePabulib(withSettings(election, result.settings), { outcome: result, onWarning });
}
