import { type Phrase, phrase } from '@pb/language';
import type { CountResult } from '../count/result.js';
import type { Standing } from '../count/standing.js';

/** A sentence that tells a resident what these winners are. Undefined for a new count. */
export function describeStanding(
  standing: Standing,
  { official }: Pick<CountResult, 'official'>,
): Phrase | undefined {
  if (standing === 'new') return undefined;
  if (standing === 'official') return phrase('standing.official');
  if (official === undefined) return phrase('standing.overruled');
  if (official.same) return phrase('standing.sameWinners');
  const count = official.onlyOfficial.length + official.onlyCount.length;
  return phrase(standing === 'disputed' ? 'standing.disputed' : 'standing.whatIf', { count });
}

/** What sets a project apart from the official result, if anything does. */
export function officialNoteOn(
  { official }: Pick<CountResult, 'official'>,
  id: string,
): Phrase | undefined {
  if (official?.onlyOfficial.includes(id)) return phrase('official.won');
  return official?.onlyCount.includes(id) ? phrase('official.lost') : undefined;
}
