import type { RuleTraits } from '@pb/model';
import type { Settings } from './option-spec.js';
import { findRule, type RegisteredRule, type RuleSource } from './registry.js';
import { type Terms, termsOf } from './terms.js';

/** Settings as a count takes them. Nothing after this parses a setting. */
export interface Procedure extends Terms {
  /** Its written form, which also holds the rule's own options. */
  readonly settings: Settings;
  readonly rule: RegisteredRule;
  readonly traits: RuleTraits;
}

/** @param settings Whole ones, as `resolveSettings` gives them and a result has them. */
export function procedureOf(settings: Settings, source?: RuleSource): Procedure {
  const rule = findRule(settings.rule, source);
  return { ...termsOf(settings), settings, rule, traits: rule.descriptor.traits?.(settings) ?? {} };
}
