import { isSearch, presetOf, type RuleSource, type SettingsInput } from '@pb/choices';
import type { Controls, Election } from '@pb/model';
import { compareWithOfficial } from '../count/official.js';
import { verify } from './verify.js';

/**
 * The settings of the rule that an election names. Where its official result takes another tie-break
 * or another start of Add1 than the default, they have that.
 */
export async function officialSettings(
  election: Election,
  controls: Controls & RuleSource = {},
): Promise<SettingsInput | undefined> {
  const own = presetOf(election)?.settings;
  if (
    own === undefined ||
    isSearch(own, controls) ||
    !compareWithOfficial(election, { winners: [] })
  )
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
