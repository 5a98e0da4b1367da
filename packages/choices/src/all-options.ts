import { verbatim } from '@pb/language';
import type { OptionSpec, SettingsInput, TypedSettings } from './option-spec.js';
import { type Option, optionOf } from './option.js';
import { PRESET_IDS } from './presets.js';
import { POTS_OPTION } from './regulation/pots.js';
import { registryOf, type RuleSource } from './registry.js';
import { checked, COMMON_OPTIONS } from './terms.js';

/** Every key of the settings, with the choices that any rule has for it. */
export function everyOption(source?: RuleSource): Option[] {
  const registry = registryOf(source);
  const specs = registry.flatMap(({ options }) => options);
  const own = specs.filter((spec) => !COMMON_OPTIONS.some((common) => common === spec));
  const among = (values: readonly string[]): Option['choices'] =>
    values.map((value) => ({ value, help: '', meaning: verbatim(value) }));
  const listing = (key: string, values: readonly string[]): Option => ({
    ...optionOf(key, { kind: 'choice' }),
    choices: among(values),
  });
  return [
    listing(
      'rule',
      registry.map(({ id }) => id),
    ),
    listing('preset', PRESET_IDS),
    ...[...new Set([...own, ...specs].map(({ key }) => key))].map((key) => {
      const same = specs.filter((spec) => spec.key === key);
      const values = same.flatMap(({ choices = [] }) => choices.map(({ value }) => value));
      return { ...same[0], choices: among([...new Set(values)]) };
    }),
    POTS_OPTION,
  ];
}

/** Every key of the settings, with the choices that any rule has for it. */
export function allOptions(): OptionSpec[] {
  return everyOption();
}

/** What a program has given, in the form that settings keep. Unlike `resolveSettings`, it adds no default. */
export function writtenSettings(given: TypedSettings, source?: RuleSource): SettingsInput {
  const entries = everyOption(source)
    .filter(({ key }) => (given[key] ?? undefined) !== undefined)
    .map((option) => [option.key, checked(option, given[option.key])] as const);
  return Object.fromEntries(entries);
}
