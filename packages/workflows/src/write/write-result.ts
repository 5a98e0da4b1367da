import type { RegulationStamp } from '@pb/choices';
import { termsOf } from '@pb/choices/internal';
import { withSettings } from '@pb/choices/kit';
import { type Election, withBudget, withMeta } from '@pb/model';
import { type WriteOptions, writePabulib } from '@pb/pabulib-io';
import { withNotes } from '@pb/pabulib-io/internal';
import { withWinners } from '@pb/pabulib-io/kit';
import { withCountedBallots } from '../count/as-counted.js';
import type { CountResult } from '../count/result.js';

export interface WriteResultOptions extends Pick<WriteOptions, 'onWarning'> {
  /** Its hash is recorded, if it was followed. */
  readonly regulation?: RegulationStamp;
}

/** The election with the ballots that counted and the budget that they shared, and with their history. */
export function withHistory(given: Election, result: CountResult): Election {
  const election = withBudget(withCountedBallots(given, termsOf(result.settings)), result.budget);
  return withNotes(election, {
    budget_received: result.receivedFrom,
    budget_passed_on: result.passedOn,
  });
}

/** The election with all that a recount needs to give this record again. */
export function withResult(
  given: Election,
  result: CountResult,
  { regulation, onWarning }: WriteResultOptions = {},
): Election {
  const election = withHistory(withSettings(given, result.settings), result);
  const stamped =
    regulation?.overruled.length === 0
      ? withMeta(election, { regulation_sha256: regulation.sha256 })
      : election;
  return withWinners(stamped, { outside: [], ...result }, onWarning);
}

/**
 * The election as a `.pb` file that holds this result and its settings. Its `rule` becomes Pabulib's
 * name for those, or `unknown`, so that no recount is held against the old rule.
 */
export function writeResult(
  election: Election,
  result: CountResult,
  options?: WriteResultOptions,
): string {
  return writePabulib(withResult(election, result, options));
}
