import { everyOption } from '../all-options.js';
import type { SettingsInput } from '../option-spec.js';
import type { Option } from '../option.js';
import { findRule, type RuleSource } from '../registry.js';
import { resolveSettings } from '../settings.js';
import { checked, COMMON_OPTIONS } from '../terms.js';
import type { Regulation, RegulationStamp } from './file.js';

/** A regulation under settings that overrule it. Another rule or a preset voids what belongs to its own rule. */
export function overrule(
  regulation: Regulation,
  given: SettingsInput,
  source?: RuleSource,
): { settings: SettingsInput; stamp: RegulationStamp } {
  const { settings: own, ...names } = regulation;
  const ownRule = own.preset === 'file' ? own.rule : resolveSettings(own, source).rule;
  const isOtherRule =
    (given.preset !== undefined && given.preset !== own.preset) ||
    (given.rule !== undefined && given.rule !== ownRule);
  const holds = ([key, value]: [string, unknown]): boolean =>
    !isOtherRule ||
    key === 'preset' ||
    COMMON_OPTIONS.some((option) => option.key === key) ||
    (key === 'utility' &&
      given.rule !== undefined &&
      findRule(given.rule, source).options.some(({ choices }) =>
        choices?.some((choice) => choice.value === value),
      ));
  const options = everyOption(source);
  const before = own.preset === 'file' ? own : { ...own, ...resolveSettings(own, source) };
  const differs = ({ key, ...rest }: Option): boolean =>
    given[key] !== undefined &&
    JSON.stringify(checked({ key, ...rest }, given[key])) !==
      JSON.stringify(before[key] ?? (rest.kind === 'switch' ? false : undefined));
  return {
    settings: { ...Object.fromEntries(Object.entries(own).filter(holds)), ...given },
    stamp: { ...names, overruled: options.filter(differs).map(({ key }) => key) },
  };
}
