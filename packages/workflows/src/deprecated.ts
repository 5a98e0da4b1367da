import type { LabelledOutcome } from '@pb/analysis';
import type { SettingsInput } from '@pb/choices';
import { withEntry } from '@pb/choices/internal';
import type { Controls, Election } from '@pb/model';
import type { MergeOptions, Part } from '@pb/pabulib-io';
import { countVote, type VoteRequest } from './vote/count-vote.js';
import { mergeVote } from './vote/merge-vote.js';
import { namesOf, type PotRecord } from './vote/record.js';

import { registryOf } from '@pb/choices/internal';
import { english, type Language } from '@pb/language';

/**
 * The name of a rule or another outcome, as a resident would call it.
 *
 * @deprecated It goes by the English label. Render the outcome's `phrase` instead.
 */
export function outcomeName(label: string, { render, translate }: Language = english): string {
  const rule = registryOf().find(({ name }) => name === label);
  return rule ? render(rule.words.plainName) : translate(label);
}

/**
 * Counts the other elections first, and adds what they leave to the budget of one. A `budget` among
 * the settings is that one's, before the addition.
 *
 * @param receiver Its position among the elections.
 * @deprecated Use `countVote`, with `leftoverTo` among the settings.
 */
export async function countPots(
  elections: readonly Election[],
  receiver: number,
  { budget, ...settings }: SettingsInput = {},
  request: VoteRequest = {},
): Promise<PotRecord[]> {
  const pots = elections.map((election) => ({ election }));
  const name = namesOf(pots)[receiver];
  const linked = pots.length > 1 ? { ...settings, leftoverTo: name } : settings;
  return [...(await countVote({ pots }, withEntry(linked, name, { budget }), request)).pots];
}

/** @deprecated Use `mergeVote`. */
export async function countApart(
  parts: readonly Part[],
  settings: SettingsInput,
  options: MergeOptions & Controls = {},
): Promise<{ city: Election; apart: LabelledOutcome }> {
  const { city, apart } = await mergeVote({ pots: parts }, settings, options);
  return { city, apart };
}
