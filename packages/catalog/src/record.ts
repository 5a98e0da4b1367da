import { type Election, withMeta } from '@pb/model';
import { writePabulib } from '@pb/pabulib-io';
import type { CountResult } from './count.js';
import { PRESETS } from './presets.js';
import { resolveSettings } from './settings.js';

/**
 * The election as a `.pb` file that holds this result. Its `rule` becomes Pabulib's name for the
 * settings, or `unknown` if there is none, so that a recount is not held against the old rule.
 */
export function writeResult(election: Election, result: CountResult): string {
  const { minScore, tieBreak } = result.settings;
  const settings = JSON.stringify(result.settings);
  const fitting = PRESETS.filter(
    (preset) =>
      JSON.stringify(resolveSettings({ ...preset.settings, minScore, tieBreak })) === settings,
  );
  const rule = (minScore === undefined ? fitting[0] : fitting.at(-1))?.id ?? 'unknown';
  const threshold =
    typeof minScore === 'string' ? minScore : election.meta.min_project_score_threshold && '0';
  const meta = {
    rule,
    count_settings: settings,
    ...(threshold && { min_project_score_threshold: threshold }),
  };
  return writePabulib(withMeta(election, meta), { outcome: result });
}
