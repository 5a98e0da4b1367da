// The settings of a count, as the metadata of an election holds them.
import { inputError, phrase } from '@pb/language';
import { type Election, withBudget, withMeta } from '@pb/model';
import { readNumber } from '@pb/pabulib-io/kit';
import type { SettingsInput } from './option-spec.js';
import { CITIES, type Preset, PRESETS } from './presets.js';
import { CAP_KEYS, capsIn } from './regulation/caps.js';
import { POT_KEYS } from './regulation/pot-terms.js';
import { ruleOf } from './registry.js';
import { USUAL_RULE } from './rules.js';

/** The id of the preset that an election's own `count_settings` make. */
export const RECORDED = 'its recorded settings';

/** Its files do not say which projects exclude each other. */
export const EXCLUSIVE: Preset = { id: 'greedy-exclusive', settings: { rule: USUAL_RULE } };

/** Options that a written file shows in other ways, or that Pabulib's names leave open. */
const NAMELESS = [
  'minScore',
  'tieBreak',
  'budget',
  'limits',
  'beyondLimits',
  'repeatedProject',
  'repeatedVoter',
  'outside',
  ...POT_KEYS,
];

/** Pabulib's name for some settings, whatever their threshold and tie-break. */
export function ruleNameOf(settings: SettingsInput): string {
  const fitting = PRESETS.filter(
    (preset) =>
      preset.settings.rule === settings.rule &&
      ruleOf(settings.rule).options.every(
        ({ key, default: byDefault }) =>
          NAMELESS.includes(key) ||
          (settings[key] ?? byDefault) === (preset.settings[key] ?? byDefault),
      ),
  );
  return (settings.minScore === undefined ? fitting[0] : fitting.at(-1))?.id ?? 'unknown';
}

export function withSettings(election: Election, settings: SettingsInput): Election {
  const { minScore, budget } = settings;
  const threshold =
    typeof minScore === 'string' ? minScore : election.meta.min_project_score_threshold && '0';
  return withMeta(typeof budget === 'string' ? withBudget(election, budget) : election, {
    rule: ruleNameOf(settings),
    count_settings: JSON.stringify(settings),
    ...(threshold && { min_project_score_threshold: threshold }),
  });
}

/** The settings that an election's metadata names, if they can be recomputed. */
export function presetOf(election: Election): Preset | undefined {
  const { meta } = election;
  const name = meta.rule?.trim().toLowerCase();
  const recorded = meta.count_settings ? readSettings(meta.count_settings) : undefined;
  // Someone who has changed the rule since then means that rule.
  const namesOf = (own: SettingsInput): string[] => [
    'unknown',
    ruleNameOf({ ...own, add1Start: undefined }),
  ];
  if (recorded && namesOf(recorded).includes(name)) return { id: RECORDED, settings: recorded };
  const bare = (text = ''): string => text.normalize('NFD').replace(/\P{L}/gu, '').toLowerCase();
  const preset =
    [...PRESETS, EXCLUSIVE].find(({ id }) => id === name) ??
    CITIES.find(({ unit, rule }) => unit && rule === name && bare(unit) === bare(meta.unit));
  return preset && { id: preset.id, settings: { ...preset.settings, ...restrictionsIn(election) } };
}

/** The threshold and the caps that an election's metadata sets. */
export function restrictionsIn(election: Election): SettingsInput {
  const stated = election.meta.min_project_score_threshold;
  const threshold = stated ? readNumber(stated) : undefined;
  if (threshold && 'fault' in threshold)
    throw inputError(phrase('regulation.badThreshold', { fault: threshold.phrase }));
  const caps = (Object.keys(CAP_KEYS) as (keyof typeof CAP_KEYS)[]).flatMap((key) =>
    capsIn(election, key),
  );
  return { ...(threshold && { minScore: threshold.decimal }), ...(caps.length > 0 && { caps }) };
}

function readSettings(text: string): SettingsInput {
  try {
    return { ...(JSON.parse(text) as SettingsInput) };
  } catch {
    throw inputError(phrase('regulation.damagedSettings'));
  }
}
