export {
  count,
  type CountResult,
  type Counter,
  JSON_FORMAT,
  loadCounter,
  type ProjectResult,
} from './count.js';
export {
  describeComparison,
  describeOutcome,
  describePreferences,
  describeRegulation,
  describeSettings,
  type Fact,
  titleOf,
} from './describe.js';
export {
  type Choice,
  flagOf,
  type OptionSpec,
  type Settings,
  type SettingsInput,
  type SettingValue,
} from './option-spec.js';
export { PRESET_IDS, PRESETS, type Preset } from './presets.js';
export { presetOf, writeResult } from './record.js';
export { writeResultForPabulib } from './submission.js';
export { unappliedKeys } from './unapplied.js';
export { isSearch, type RuleEntry, ruleOf, RULES } from './rules.js';
export { resolveSettings } from './settings.js';
export { type Verification, verify, type VerifyRequest } from './verify.js';
export { auditOutcome, type AuditRequest, type AuditResult } from './audit.js';
export { type CompareRequest, compareWith, countApart } from './compare.js';
export { compileDossier, type Dossier, explain } from './dossier.js';
export { electionUnder } from './as-counted.js';
export { ballotRulesOf, type BallotTotals } from './regulation/ballots.js';
export {
  allOptions,
  overrule,
  parseRegulation,
  type Regulation,
  regulationSchema,
  type RegulationStamp,
  writeRegulation,
} from './regulation/file.js';
export { countPots } from './regulation/pots.js';
