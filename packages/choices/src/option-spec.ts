import type { Cap, Numeric, TieBreak } from '@pb/model';

/** Numbers are strings, so that they stay exact. */
export type SettingValue = string | boolean | readonly (readonly string[])[] | readonly string[];

/** A rule with all the options that apply to it. It is plain JSON, and enough to repeat a count. */
export interface Settings {
  readonly rule: string;
  readonly [option: string]: SettingValue;
}

/** Settings as a user gives them: any may be missing, and `preset` names a set of defaults. */
export type SettingsInput = Readonly<Record<string, SettingValue | undefined>>;

/** The same, where a program may also give each value as the rules themselves take it. */
export type TypedSettings = Readonly<
  Record<
    string,
    | SettingValue
    | Numeric
    | Exclude<TieBreak, string>
    | readonly (Numeric | Cap | readonly (string | number)[])[]
    | Readonly<Record<string, Numeric | object>>
    | undefined
  >
>;

export interface Choice {
  readonly value: string;
  readonly help: string;
}

/** An option, described in English so that an app can offer it without knowing the rule. */
export interface OptionSpec {
  /** Its name in the settings and in the rule's options. The flag is its kebab-case form. */
  readonly key: string;
  readonly label: string;
  readonly help: string;
  /** A `part` is a number that may be written as `5%`. A `list` has texts, and `groups` lists of ids. */
  readonly kind: 'choice' | 'number' | 'part' | 'switch' | 'text' | 'list' | 'groups';
  /** The heading under which an app lists it. */
  readonly topic?: string;
  readonly choices?: readonly Choice[];
  readonly default?: SettingValue;
  /** Whether it has an effect, given the options listed before it. Default: always. */
  readonly appliesTo?: (settings: Settings) => boolean;
}

/** The flag of a list is given once for each item, and so is named for one. */
const FLAGS = new Map([
  ['caps', '--cap'],
  ['limits', '--limit'],
]);

export function flagOf(key: string): string {
  return FLAGS.get(key) ?? `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
