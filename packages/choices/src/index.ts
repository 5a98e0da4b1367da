export { allOptions } from './all-options.js';
export {
  type Choice,
  flagOf,
  type OptionSpec,
  type Settings,
  type SettingsInput,
  type SettingValue,
  type TypedSettings,
} from './option-spec.js';
export { type Preset, PRESET_IDS, PRESETS } from './presets.js';
export { presetOf } from './recorded-settings.js';
export { isSearch, type RuleEntry, ruleOf, RULES, type RuleSource } from './registry.js';
export {
  parseRegulation,
  type Regulation,
  type RegulationStamp,
  writeRegulation,
} from './regulation/file.js';
export { overrule } from './regulation/overrule.js';
export { settingsOfPot } from './regulation/pots.js';
export { regulationSchema } from './regulation/schema.js';
export { resolveSettings } from './settings.js';
export { ballotRulesOf } from './terms.js';
export { unappliedKeys } from './unapplied.js';
