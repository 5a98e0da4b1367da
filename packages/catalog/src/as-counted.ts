import type { Election, RuleOptions } from '@pb/model';
import { oneOf, UTILITIES } from '@pb/model/kit';
import { scoredElection } from './count.js';
import type { SettingsInput } from './option-spec.js';
import { parseTieBreak } from './tie-break.js';

/** The election and the common options as the rule saw them, for work that comes after a count. */
export async function asCounted(
  election: Election,
  settings: SettingsInput,
): Promise<{ election: Election; options: RuleOptions }> {
  const name = oneOf('--utility', settings.utility ?? 'cost', [...UTILITIES, 'lexicographic']);
  const { minScore, minSupporters, exclusive } = settings as RuleOptions;
  const tieBreak =
    typeof settings.tieBreak === 'string' ? parseTieBreak(settings.tieBreak) : undefined;
  const options = { minScore, minSupporters, exclusive, tieBreak };
  if (name !== 'lexicographic')
    return {
      election: await scoredElection(election, settings),
      options: { ...options, utility: name },
    };
  const { lexicographicUtility } = await import('@pb/ordinal');
  return { election, options: { ...options, utility: lexicographicUtility(election) } };
}
