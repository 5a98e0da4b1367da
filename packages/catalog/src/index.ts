// This package is now two. Every name that it released stays here.
import * as choices from '@pb/choices';
import * as workflows from '@pb/workflows';

/** @deprecated Use that of `@pb/choices`. */
export type Choice = choices.Choice;
/** @deprecated Use that of `@pb/choices`. */
export type OptionSpec = choices.OptionSpec;
/** @deprecated Use that of `@pb/choices`. */
export const PRESETS = choices.PRESETS;
/** @deprecated Use that of `@pb/choices`. */
export type Preset = choices.Preset;
/** @deprecated Use that of `@pb/choices`. */
export const RULES = choices.RULES;
/** @deprecated Use that of `@pb/choices`. */
export type RuleEntry = choices.RuleEntry;
/** @deprecated Use that of `@pb/choices`. */
export type SettingValue = choices.SettingValue;
/** @deprecated Use that of `@pb/choices`. */
export type Settings = choices.Settings;
/** @deprecated Use that of `@pb/choices`. */
export type SettingsInput = choices.SettingsInput;
/** @deprecated Use that of `@pb/choices`. */
export const flagOf = choices.flagOf;
/** @deprecated Use that of `@pb/choices`. */
export const isSearch = choices.isSearch;
/** @deprecated Use that of `@pb/choices`. */
export const presetOf = choices.presetOf;
/** @deprecated Use that of `@pb/choices`. */
export const resolveSettings = choices.resolveSettings;
/** @deprecated Use that of `@pb/choices`. */
export const ruleOf = choices.ruleOf;
/** @deprecated Use that of `@pb/workflows`. */
export type AuditRequest = workflows.AuditRequest;
/** @deprecated Use that of `@pb/workflows`. */
export type AuditResult = workflows.AuditResult;
/** @deprecated Use that of `@pb/workflows`. */
export type CompareRequest = workflows.CompareRequest;
/** @deprecated Use that of `@pb/workflows`. */
export type CountResult = workflows.CountResult;
/** @deprecated Use that of `@pb/workflows`. */
export type Counter = workflows.Counter;
/** @deprecated Use `ReportData` of `@pb/workflows`. */
export type Dossier = workflows.ReportData;
/** @deprecated Use that of `@pb/workflows`. */
export type Fact = workflows.Fact;
/** @deprecated Use that of `@pb/workflows`. */
export const JSON_FORMAT = workflows.JSON_FORMAT;
/** @deprecated Use that of `@pb/workflows`. */
export type ProjectResult = workflows.ProjectResult;
/** @deprecated Use that of `@pb/workflows`. */
export type Verification = workflows.Verification;
/** @deprecated Use that of `@pb/workflows`. */
export const auditOutcome = workflows.auditOutcome;
/** @deprecated Use that of `@pb/workflows`. */
export const compareWith = workflows.compareWith;
/** @deprecated Use `compileReportData` of `@pb/workflows`. */
export const compileDossier = workflows.compileReportData;
/** @deprecated Use that of `@pb/workflows`. */
export const count = workflows.count;
/** @deprecated Use that of `@pb/workflows`. */
export const countApart = workflows.countApart;
/** @deprecated Use that of `@pb/workflows`. */
export const describeComparison = workflows.describeComparison;
/** @deprecated Use that of `@pb/workflows`. */
export const describeOutcome = workflows.describeOutcome;
/** @deprecated Use that of `@pb/workflows`. */
export const describePreferences = workflows.describePreferences;
/** @deprecated Use that of `@pb/workflows`. */
export const describeSettings = workflows.describeSettings;
/** @deprecated Use that of `@pb/workflows`. */
export const explain = workflows.explain;
/** @deprecated Use that of `@pb/workflows`. */
export const loadCounter = workflows.loadCounter;
/** @deprecated Use that of `@pb/workflows`. */
export const titleOf = workflows.titleOf;
/** @deprecated Use that of `@pb/workflows`. */
export const verify = workflows.verify;
/** @deprecated Use that of `@pb/workflows`. */
export const writeResult = workflows.writeResult;
