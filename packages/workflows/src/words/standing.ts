// Which count this is: the official one, or a what-if.
import {
  isSearch,
  presetOf,
  type RegulationStamp,
  resolveSettings,
  type Settings,
  type SettingsInput,
} from '@pb/choices';
import { type Phrase, phrase } from '@pb/language';
import { type Controls, type Election, PbError } from '@pb/model';
import type { CountResult } from '../count/count.js';
import { compareWithOfficial } from '../count/official.js';
import { verify } from '../verify/verify.js';

/**
 * - `official`: by the election's own rule or by a regulation, with the official winners.
 * - `disputed`: the same, but with other winners.
 * - `what-if`: by other settings.
 * - `new`: the election has no official result yet.
 */
export type Standing = 'official' | 'disputed' | 'what-if' | 'new';

/**
 * The settings of the rule that an election names. Where its official result takes another tie-break
 * or another start of Add1 than the default, they have that.
 */
export async function officialSettings(
  election: Election,
  controls: Controls = {},
): Promise<SettingsInput | undefined> {
  const own = presetOf(election)?.settings;
  if (own === undefined || isSearch(own) || !compareWithOfficial(election, { winners: [] }))
    return own;
  const recount = await verify(election, controls);
  if (recount.verdict !== 'matches') return own;
  const { add1Start } = recount.settings;
  return {
    ...own,
    ...(add1Start === 'whole' && { add1Start }),
    ...(recount.tieBreak && { tieBreak: recount.tieBreak }),
  };
}

/** @param election As it was read, with its own budget. */
export function standingOf(
  election: Election,
  { settings, official, budget }: CountResult,
  regulation?: RegulationStamp,
): Standing {
  if (regulation && regulation.overruled.length > 0) return 'what-if';
  if (official === undefined) return 'new';
  if (regulation) return official.same ? 'official' : 'disputed';
  const own = ownSettingsOf(election);
  // A file's rule seldom says how ties were broken, or where Add1 started.
  const open = ['budget', 'timeLimit', ...(official.same ? ['tieBreak', 'add1Start'] : [])];
  const textOf = (value: unknown): string => JSON.stringify(value || undefined);
  const isOwn =
    own !== undefined &&
    budget.eq(election.budget) &&
    Object.keys({ ...own, ...settings }).every(
      (key) => open.includes(key) || textOf(own[key]) === textOf(settings[key]),
    );
  return isOwn ? (official.same ? 'official' : 'disputed') : 'what-if';
}

function ownSettingsOf(election: Election): Settings | undefined {
  try {
    return resolveSettings({ preset: 'file' }, { election });
  } catch (error) {
    if (error instanceof PbError) return undefined;
    throw error;
  }
}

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
