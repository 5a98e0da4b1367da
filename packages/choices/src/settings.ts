import { english, optionError, phrase } from '@pb/language';
import { type Election, Fraction } from '@pb/model';
import { numericOption, oneOf, quote } from '@pb/model/kit';
import {
  flagOf,
  type OptionSpec,
  type Settings,
  type SettingsInput,
  type SettingValue,
} from './option-spec.js';
import { CITIES, PRESET_IDS, PRESETS } from './presets.js';
import { presetOf } from './recorded-settings.js';
import { splitLimit } from './regulation/ballots.js';
import { splitCap } from './regulation/caps.js';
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
  return settings;
}

function presetSettings(id: SettingValue, election?: Election): SettingsInput {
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

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** A value in the form that settings keep. */
export function checked(
  { key, kind, choices = [] }: OptionSpec,
  value: SettingValue,
  rule?: string,
): SettingValue {
  const flag = flagOf(key);
  if (kind === 'choice')
    return oneOf(
      rule ? `${flag} for ${rule}` : flag,
      value,
      choices.map((choice) => choice.value),
    );
  if (kind === 'switch' && typeof value === 'boolean') return value;
  if (kind === 'groups' && Array.isArray(value) && value.every(Array.isArray)) return value;
  if (kind === 'list' && isTexts(value)) {
    if (key === 'caps') value.forEach(splitCap);
    if (key === 'limits') value.forEach(splitLimit);
    return key === 'withdraw'
      ? value.flatMap((ids) => ids.split(',').map((id) => id.trim())).filter(Boolean)
      : value;
  }
  if (
    (kind === 'number' || kind === 'part') &&
    typeof value !== 'object' &&
    typeof value !== 'boolean'
  )
    return numberIn(key, String(value), kind === 'part');
  if (kind === 'text' && typeof value === 'string') {
    if (key === 'tieBreak') parseTieBreak(value);
    return value;
  }
  const wanted = {
    switch: phrase('settings.trueOrFalse'),
    list: phrase('settings.texts'),
    groups: phrase('settings.groups'),
    text: phrase('settings.aText'),
  }[kind as string];
  throw optionError(
    phrase('settings.wrongKind', {
      flag,
      value: quote(value),
      wanted: wanted ?? phrase('settings.aNumber'),
    }),
  );
}

function numberIn(key: string, text: string, isPart: boolean): string {
  const flag = flagOf(key);
  const isPercent = isPart && text.trim().endsWith('%');
  const read = numericOption(flag, isPercent ? text.trim().slice(0, -1) : text);
  const number = isPercent ? read.dividedBy(Fraction.of(100)) : read;
  if (isPart && key !== 'minSupportForCost' && number.compare(Fraction.ONE) > 0)
    throw optionError(phrase('settings.notAPart', { flag, text: quote(text) }));
  if (key === 'budget' && number.toDecimal() === undefined)
    throw optionError(phrase('settings.notDecimal', { flag, text: quote(text) }));
  return number.toDecimal() ?? number.toJSON();
}
