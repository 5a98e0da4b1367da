// The options that every rule takes, from the form that settings keep to typed values.
import type { BallotRules } from '@pb/pabulib-io';
import type { SettingValue, TypedSettings } from './option-spec.js';
import { type Option, optionOf, written } from './option.js';
import { TERMS } from './regulation/options.js';
import type { Term } from './regulation/term.js';

/** What a regulation says beyond its rule, typed. */
export type Terms = {
  readonly [Key in keyof typeof TERMS]?: ReturnType<(typeof TERMS)[Key]['read']>;
};

export type CommonOption = Option & { readonly term: Term };

/** The options that every rule takes. */
export const COMMON_OPTIONS: readonly CommonOption[] = Object.entries<Term>(TERMS).map(
  ([key, term]) => ({ ...optionOf(key, term), term }),
);

/** A value in the form that settings keep, once it is known that it can be read. */
export function checked(
  option: Option | CommonOption,
  given: unknown,
  rule?: string,
): SettingValue {
  const value = written(option, given, rule);
  if ('term' in option) option.term.read(value as never);
  return value;
}

export function termsOf(settings: TypedSettings, options = COMMON_OPTIONS): Terms {
  const entries = options
    .filter(({ key }) => (settings[key] ?? undefined) !== undefined)
    .map((own) => [own.key, own.term.read(written(own, settings[own.key]) as never)] as const);
  return Object.fromEntries(entries);
}

const BALLOT_OPTIONS = COMMON_OPTIONS.filter(({ topicId }) => topicId === 'ballots');

export function ballotRulesIn(terms: Terms): BallotRules {
  return Object.fromEntries(BALLOT_OPTIONS.map(({ key }) => [key, terms[key as keyof Terms]]));
}

/** The part of the settings that a reader needs: a repeat is gone once the file is read. */
export function ballotRulesOf(settings: TypedSettings): BallotRules {
  return ballotRulesIn(termsOf(settings, BALLOT_OPTIONS));
}
