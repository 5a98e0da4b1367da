// Ballots that a dispute has made void, and what that changes.
import { termsOf } from '@pb/choices/internal';
import { optionError, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { withoutVoters } from '@pb/pabulib-io/internal';
import { fundedIn } from '../count/result.js';
import type { SettledPot } from './pot-settings.js';
import type { PotRecord } from './record.js';

/** An id that no pot has is refused, as it may be a mistyped one. */
export function withoutVoid(
  pots: readonly SettledPot[],
  given: readonly string[] = [],
): readonly SettledPot[] {
  if (given.length === 0) return pots;
  const ids = new Set(given);
  const own = pots.map(({ election, settings }) =>
    withoutVoters(election, ids, termsOf(settings).weights),
  );
  const found = new Set(own.flatMap((one) => one.found));
  const unknown = [...ids].filter((id) => !found.has(id));
  if (unknown.length > 0)
    throw optionError(
      phrase('void.unknown', { ids: unknown.slice(0, 10).map(quote), count: unknown.length }),
    );
  return pots.map((pot, k) => ({ ...pot, election: own[k].election }));
}

export function withChanges(result: PotRecord, before: PotRecord): PotRecord {
  const [now, earlier] = [result, before].map((own) => fundedIn(own).map(({ id }) => id));
  const [gained, lost] = [
    now.filter((id) => !earlier.includes(id)),
    earlier.filter((id) => !now.includes(id)),
  ];
  const ballots = (result.ballots.setAside.void ?? 0) - (before.ballots.setAside.void ?? 0);
  return { ...result, voided: { ballots, gained, lost } };
}
