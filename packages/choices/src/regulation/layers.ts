// Settings on top of other settings: a pot's on its vote's, and flags on a regulation's.
import type { SettingsInput, TypedSettings } from '../option-spec.js';
import { CITIES, PRESETS } from '../presets.js';
import { findRule, type RuleSource } from '../registry.js';
import { DEFAULT_RULE } from '../rules.js';
import { COMMON_OPTIONS } from '../terms.js';

/** Undefined if each election names its own. */
function ruleIn({ rule, preset }: TypedSettings): unknown {
  if (rule !== undefined || preset === 'file') return rule;
  return [...PRESETS, ...CITIES].find(({ id }) => id === preset)?.settings.rule ?? DEFAULT_RULE;
}

/** Another rule or a preset voids what belongs to the rule below. */
export function layered<Settings extends TypedSettings>(
  below: Settings,
  given: SettingsInput,
  source?: RuleSource,
): Settings {
  const isOtherRule =
    (given.preset !== undefined && given.preset !== below.preset) ||
    (given.rule !== undefined && given.rule !== ruleIn(below));
  const holds = ([key, value]: [string, unknown]): boolean =>
    !isOtherRule ||
    key === 'preset' ||
    key === 'pots' ||
    COMMON_OPTIONS.some((option) => option.key === key) ||
    (key === 'utility' &&
      given.rule !== undefined &&
      findRule(given.rule, source).options.some(({ choices }) =>
        choices?.some((choice) => choice.value === value),
      ));
  return { ...Object.fromEntries(Object.entries(below).filter(holds)), ...given } as Settings;
}
