import { english, optionError, type Phrase, phrase } from '@pb/language';
import { phraseFor } from '@pb/language/internal';
import type { Rule, RuleDescriptor } from '@pb/model';
import { oneOf, quote } from '@pb/model/kit';
import type { OptionSpec, Settings, TypedSettings } from './option-spec.js';
import { type Option, optionOf } from './option.js';
import { BUILT_IN, DEFAULT_RULE } from './rules.js';
import { COMMON_OPTIONS } from './terms.js';

/** A rule, described in English. */
export interface RuleEntry {
  /** The value of `--rule`. */
  readonly id: string;
  readonly name: string;
  /** One or two sentences for a resident. */
  readonly summary: string;
  readonly options: readonly OptionSpec[];
  /** Imports the rule, so that an app loads only what it runs. */
  readonly load: (settings: Settings) => Promise<Rule>;
}

export interface RegisteredRule extends RuleEntry {
  readonly descriptor: RuleDescriptor;
  readonly options: readonly Option[];
  /** `plainName` is what a resident would call it. */
  readonly words: Readonly<Record<'name' | 'plainName' | 'summary', Phrase>>;
}

/** Taken by all that counts, or tells of a count. */
export interface RuleSource {
  /** Further rules for the settings to name, beside those that are built in. */
  readonly rules?: readonly RuleDescriptor[];
}

const entries = new WeakMap<RuleDescriptor, RegisteredRule>();

function entryOf(descriptor: RuleDescriptor): RegisteredRule {
  const known = entries.get(descriptor);
  if (known) return known;
  const { id, load } = descriptor;
  const [name, plain, summary] = ['', '.plain', '.summary'].map((end) =>
    phraseFor({ id: `rule.${id}${end}` }, descriptor),
  );
  const own = descriptor.options.map((option) =>
    optionOf(option.key, { default: option.choices?.[0], ...option }, descriptor),
  );
  const entry = {
    ...{ id, load, descriptor },
    name: english.render(name),
    summary: english.render(summary),
    options: [...own, ...COMMON_OPTIONS],
    words: { name, summary, plainName: (plain.texts ?? english.messages[plain.id]) ? plain : name },
  };
  entries.set(descriptor, entry);
  return entry;
}

export function registryOf({ rules = [] }: RuleSource = {}): RegisteredRule[] {
  const all = [...new Set([...BUILT_IN, ...rules])];
  const twice = all.find(({ id }, k) => all.findIndex((other) => other.id === id) < k);
  if (twice) throw optionError(phrase('settings.ruleTwice', { id: quote(twice.id) }));
  return all.map(entryOf);
}

export function findRule(id: unknown, source?: RuleSource): RegisteredRule {
  const registry = registryOf(source);
  const ids = registry.map((rule) => rule.id);
  return registry[ids.indexOf(oneOf('--rule', id, ids))];
}

export const RULES: readonly RuleEntry[] = registryOf();

export function ruleOf(id: unknown): RuleEntry {
  return findRule(id);
}

/** Whether the rule that the settings name works under a time limit. */
export function isSearch(settings: TypedSettings, source?: RuleSource): boolean {
  return findRule(settings.rule ?? DEFAULT_RULE, source).options.some(
    ({ key, appliesTo }) => key === 'timeLimit' && (appliesTo?.(settings as Settings) ?? true),
  );
}
