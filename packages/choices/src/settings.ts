import { english, optionError, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { oneOf, quote } from '@pb/model/kit';
import { potNameIn } from '@pb/pabulib-io/internal';
import {
  flagOf,
  type Settings,
  type SettingsInput,
  type SettingValue,
  type TypedSettings,
} from './option-spec.js';
import { CITIES, PRESET_IDS, PRESETS } from './presets.js';
import { presetOf } from './recorded-settings.js';
import { POTS_OPTION, settingsOfPot } from './regulation/pots.js';
import { findRule, type RuleSource } from './registry.js';
import { DEFAULT_RULE } from './rules.js';
import { checked } from './terms.js';

/**
 * Checks what a user gave and fills in the defaults.
 *
 * @param context.election Needed for the preset `file`, which is the rule that the election names.
 *   With it, the settings are those of its own pot.
 * @param context.onIgnored Told of each given option that has no effect under these settings.
 */
export function resolveSettings(
  input: TypedSettings = {},
  context: RuleSource & { election?: Election; onIgnored?: (message: string) => void } = {},
): Settings {
  const { election } = context;
  const { preset, pots, ...given } = election
    ? settingsOfPot(input, potNameIn(election.meta), context)
    : input;
  const defaults = preset === undefined ? {} : presetSettings(preset, election);
  const rule = findRule(given.rule ?? defaults.rule ?? DEFAULT_RULE, context);
  const settings: { rule: string } & Record<string, SettingValue> = { rule: rule.id };
  for (const option of rule.options) {
    // A preset's choice for its own rule may be none of another's.
    const isVoid =
      option.kind === 'choice' &&
      !option.choices?.some(({ value }) => value === defaults[option.key]);
    const value =
      given[option.key] ??
      (isVoid && rule.id !== defaults.rule ? undefined : defaults[option.key]) ??
      option.default;
    if (value === undefined) continue;
    const valid = checked(option, value, rule.id);
    if (option.appliesTo?.(settings) ?? true) settings[option.key] = valid;
  }
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined || key in settings) continue;
    context.onIgnored?.(english.say('settings.noEffect', { flag: flagOf(key) }));
  }
  return pots === undefined ? settings : { ...settings, pots: checked(POTS_OPTION, pots) };
}

function presetSettings(id: unknown, election?: Election): SettingsInput {
  const known = oneOf('--preset', id, PRESET_IDS);
  const preset =
    known === 'file'
      ? election && presetOf(election)
      : [...PRESETS, ...CITIES].find((p) => p.id === known);
  if (preset) return preset.settings;
  throw optionError(
    phrase('settings.unknownFileRule', { rule: quote(election?.meta.rule ?? 'none') }),
  );
}
