// The key `pots`: what differs from pot to pot. Settings keep it as JSON in a text.
import { optionError, phrase } from '@pb/language';
import { potKey } from '@pb/pabulib-io/internal';
import * as v from 'valibot';
import type { SettingValue, TypedSettings } from '../option-spec.js';
import { optionOf } from '../option.js';
import type { RuleSource } from '../registry.js';
import { layered } from './layers.js';
import { POT_KEYS } from './pot-terms.js';

/** Null takes back what the vote's own key says. */
export type Entry = Readonly<Record<string, SettingValue | null>>;

const isObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const OBJECT = v.custom<Record<string, unknown>>(isObject);
const ENTRIES = v.pipe(
  OBJECT,
  v.check((entries) => Object.values(entries).every(isObject)),
);

export const POTS_OPTION = optionOf('pots', {
  kind: 'text',
  topic: 'pots',
  schema: v.pipe(
    v.unknown(),
    v.transform((given) => JSON.stringify(parsed(given))),
  ),
});

function parsed(given: unknown): Record<string, Entry> {
  const schema = typeof given === 'string' ? v.pipe(v.string(), v.parseJson(), ENTRIES) : ENTRIES;
  const { success, output } = v.safeParse(schema, given);
  if (success) return output as Record<string, Entry>;
  throw optionError(phrase('pots.badEntries'));
}

/** By a pot's name, or a pattern. */
export function entriesIn({ pots }: TypedSettings): [pattern: string, entry: Entry][] {
  return Object.entries(parsed(pots ?? {}));
}

/** Whether the settings make sense only for the pots of a vote together. */
export function isAboutPots(settings: TypedSettings): boolean {
  return ['pots', 'outside', ...POT_KEYS].some((key) => Boolean(settings[key]));
}

/** In a pattern `*` stands for any text. */
export function matchesPot(pattern: string, name: string): boolean {
  const [text, [first, ...pieces]] = [potKey(name), potKey(pattern).split('*')];
  const last = pieces.pop();
  if (last === undefined || !text.startsWith(first)) return text === first;
  let at = first.length;
  for (const piece of pieces) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return text.slice(at).endsWith(last);
}

export function underEntry<Settings extends TypedSettings>(
  below: Settings,
  entry: Entry,
  source?: RuleSource,
): Settings {
  const given = Object.entries(entry).map(([key, value]) => [key, value ?? undefined] as const);
  return layered(below, Object.fromEntries(given), source);
}

/**
 * The settings of one pot: the vote's own, then those of each pattern that fits, in their order, and
 * last those under its very name.
 */
export function settingsOfPot<Settings extends TypedSettings>(
  settings: Settings,
  name: string,
  source?: RuleSource,
): Settings {
  if (settings.pots === undefined && settings.leftoverTo === undefined) return settings;
  const isName = (pattern: unknown): boolean =>
    typeof pattern === 'string' && potKey(pattern) === potKey(name);
  const own = entriesIn(settings)
    .filter(([pattern]) => matchesPot(pattern, name))
    .sort(([a], [b]) => Number(isName(a)) - Number(isName(b)))
    .reduce((below, [, entry]) => underEntry(below, entry, source), settings);
  // The pot that receives keeps what it leaves.
  const isKept = ([key, value]: [string, unknown]): boolean =>
    key !== 'pots' && value !== undefined && !(key === 'leftoverTo' && isName(value));
  return Object.fromEntries(Object.entries(own).filter(isKept)) as Settings;
}

/** The settings with more said of one pot. A value that is undefined goes from its entry. */
export function withEntry<Settings extends TypedSettings>(
  settings: Settings,
  name: string,
  more: Readonly<Record<string, SettingValue | null | undefined>>,
): Settings {
  const entries = entriesIn(settings);
  const [key, own] = entries.find(([pattern]) => potKey(pattern) === potKey(name)) ?? [name, {}];
  const all = Object.entries({ ...Object.fromEntries(entries), [key]: { ...own, ...more } }).filter(
    ([, entry]) => Object.values(entry).some((value) => value !== undefined),
  );
  return {
    ...settings,
    pots: all.length > 0 ? JSON.stringify(Object.fromEntries(all)) : undefined,
  };
}
