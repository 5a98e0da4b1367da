import { type Election, OptionError } from '@pb/model';
import { numericOption, oneOf, quote } from '@pb/model/kit';
import {
  flagOf,
  type OptionSpec,
  type Settings,
  type SettingsInput,
  type SettingValue,
} from './option-spec.js';
import { PRESETS } from './presets.js';
import { presetOf } from './record.js';
import { ruleOf } from './rules.js';
import { parseTieBreak } from './tie-break.js';

/**
 * Checks what a user gave and fills in the defaults.
 *
 * @param context.election Needed for the preset `file`, which is the rule that the election names.
 * @param context.onIgnored Told of each given option that has no effect under these settings.
 */
export function resolveSettings(
  input: SettingsInput = {},
  context: { election?: Election; onIgnored?: (message: string) => void } = {},
): Settings {
  const { preset, ...given } = input;
  const defaults = preset === undefined ? {} : presetSettings(preset, context.election);
  const rule = ruleOf(given.rule ?? defaults.rule ?? 'mes');
  const settings: { rule: string } & Record<string, SettingValue> = { rule: rule.id };
  for (const option of rule.options) {
    const value = given[option.key] ?? defaults[option.key] ?? option.default;
    if (value === undefined) continue;
    const valid = checked(option, value, rule.id);
    if (option.appliesTo?.(settings) ?? true) settings[option.key] = valid;
  }
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined || key in settings) continue;
    context.onIgnored?.(`${flagOf(key)} has no effect with these settings`);
  }
  return settings;
}

function presetSettings(id: SettingValue, election?: Election): SettingsInput {
  const known = oneOf('--preset', id, [...PRESETS.map((preset) => preset.id), 'file']);
  const preset =
    known === 'file' ? election && presetOf(election) : PRESETS.find((p) => p.id === known);
  if (preset) return preset.settings;
  throw new OptionError(
    `the file's own rule, ${quote(election?.meta.rule ?? 'none')}, cannot be recomputed`,
  );
}

function checked(
  { key, kind, choices = [] }: OptionSpec,
  value: SettingValue,
  rule: string,
): SettingValue {
  const flag = flagOf(key);
  if (kind === 'choice')
    return oneOf(
      `${flag} for ${rule}`,
      value,
      choices.map((choice) => choice.value),
    );
  if (kind === 'switch' && typeof value === 'boolean') return value;
  if (kind === 'groups' && typeof value === 'object') return value;
  if (kind === 'number' && typeof value !== 'object' && typeof value !== 'boolean') {
    const number = numericOption(flag, value);
    return number.toDecimal() ?? number.toJSON();
  }
  if (kind === 'text' && typeof value === 'string') {
    if (key === 'tieBreak') parseTieBreak(value);
    return value;
  }
  throw new OptionError(`${flag} cannot be ${quote(value)}`);
}
