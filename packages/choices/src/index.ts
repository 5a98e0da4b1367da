export {
  type Choice,
  flagOf,
  type OptionSpec,
  type Settings,
  type SettingsInput,
  type SettingValue,
} from './option-spec.js';
export { type Preset, PRESET_IDS, PRESETS } from './presets.js';
export { presetOf } from './recorded-settings.js';
export { ballotRulesOf } from './regulation/ballots.js';
export {
  allOptions,
  overrule,
  parseRegulation,
  type Regulation,
  regulationSchema,
  type RegulationStamp,
  writeRegulation,
} from './regulation/file.js';
export { isSearch, type RuleEntry, ruleOf, RULES } from './rules.js';
export { resolveSettings } from './settings.js';
export { unappliedKeys } from './unapplied.js';
