// A regulation as a JSON file.
import { inputError, phrase, type Phrase, phraseOf, type Value } from '@pb/language';
import { PbError } from '@pb/model';
import { quote, sha256Of } from '@pb/model/kit';
import { decodeText } from '@pb/pabulib-io/kit';
import * as v from 'valibot';
import { everyOption } from '../all-options.js';
import type { OptionSpec, SettingsInput, SettingValue } from '../option-spec.js';
import type { RuleSource } from '../registry.js';
import { resolveSettings } from '../settings.js';
import { checked } from '../terms.js';
import { parseJson } from './json-keys.js';
import { entriesIn, underEntry } from './pots.js';

export interface Regulation {
  readonly file: string;
  /** Of the file's bytes, for a town to publish before the vote. */
  readonly sha256: string;
  readonly title?: string;
  readonly settings: SettingsInput;
}

/** What a result says of the regulation that it was counted by. */
export interface RegulationStamp extends Omit<Regulation, 'settings'> {
  /** The keys that were given otherwise than the file has them. */
  readonly overruled: readonly string[];
}

/** The version of the file. One that states none has this one. */
const FORMAT = 1;
const MOST_MIB = 1;

/** The keys that are no settings. */
export const HEADING = {
  $schema: v.optional(v.string()),
  format: v.optional(v.literal(FORMAT)),
  title: v.optional(v.string()),
  description: v.optional(v.string()),
};

/** Reads a regulation. An unknown key, a repeated one and a bad value are refused with their line. */
export function parseRegulation(bytes: Uint8Array, file: string, source?: RuleSource): Regulation {
  if (bytes.length > MOST_MIB * 2 ** 20)
    throw inputError(phrase('table.tooLarge', { limit: MOST_MIB }), { file });
  const { value: json, lineOf } = parseJson(decodeText(bytes, { file }), file);
  const refuse = (cause: Phrase, line?: number): never => {
    throw inputError(cause, { file, line });
  };
  const at = <Result>(line: number | undefined, read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      if (error instanceof PbError) refuse(withoutDashes(phraseOf(error)), line);
      throw error;
    }
  };
  if (typeof json !== 'object' || json === null || Array.isArray(json))
    return refuse(phrase('regulation.notObject'), 1);
  const heading = v.safeParse(v.object(HEADING), json);
  if (!heading.success) {
    const [{ received, path }] = heading.issues;
    const key = String(path?.[0].key);
    const cause =
      key === 'format'
        ? phrase('regulation.otherFormat', { format: received, known: FORMAT })
        : phrase('regulation.notText', { key });
    return refuse(cause, lineOf(key));
  }

  const options = everyOption(source);
  function valueOf(key: string, value: unknown, ...path: string[]): SettingValue {
    const line = lineOf(...path, key);
    const known = options.filter((own) => path.length === 0 || own.key !== 'pots');
    const option = known.find((own) => own.key === key) ?? refuse(unknownKey(key, known), line);
    return at(line, () => checked(option, value));
  }
  function requireWhole(own: SettingsInput, ...path: string[]): void {
    const line = lineOf(...path, 'completion') ?? lineOf(...path, 'rule') ?? lineOf(...path);
    if (own.preset !== 'file') at(line, () => resolveSettings(own, source));
  }
  const settings: Record<string, SettingValue> = {};
  for (const [key, value] of Object.entries(json))
    if (!Object.hasOwn(HEADING, key)) settings[key] = valueOf(key, value);
  requireWhole(settings);
  const entries = entriesIn(settings).map(([pattern, given]) => {
    const values = Object.entries(given).map(([key, value]) => {
      const isTakenBack = value === null && options.some((own) => own.key === key);
      return [key, isTakenBack ? null : valueOf(key, value, 'pots', pattern)] as const;
    });
    const entry = Object.fromEntries(values);
    requireWhole(underEntry(settings, entry, source), 'pots', pattern);
    return [pattern, entry] as const;
  });
  if (settings.pots !== undefined) settings.pots = JSON.stringify(Object.fromEntries(entries));
  return { file, sha256: sha256Of(bytes), title: heading.output.title, settings };
}

/** In a file, an option goes by its name and not by its flag. */
function withoutDashes({ id, values = {} }: Phrase): Phrase {
  const entries = Object.entries(values).map(([name, value]): [string, Value] => [
    name,
    typeof value === 'string' ? value.replace(/^--/, '') : value,
  ]);
  return phrase(id, Object.fromEntries(entries));
}

function unknownKey(key: string, options: readonly OptionSpec[]): Phrase {
  const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]|s$/g, '');
  const near = options.find((option) => bare(option.key) === bare(key));
  return near
    ? phrase('regulation.misspeltKey', { key: quote(key), near: quote(near.key) })
    : phrase('regulation.unknownKey', { key: quote(key), keys: options.map((own) => own.key) });
}

/** The text of a regulation file. Whole settings keep their meaning whatever later defaults are. */
export function writeRegulation(settings: SettingsInput, title?: string): string {
  const pair = (key: string, value: unknown): string =>
    `${JSON.stringify(key)}: ${JSON.stringify(value)}`;
  const pots = entriesIn(settings).map((entry) => `    ${pair(...entry)}`);
  const lines = Object.entries({ format: FORMAT, title, ...settings })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) =>
      key === 'pots' ? `  "pots": {\n${pots.join(',\n')}\n  }` : `  ${pair(key, value)}`,
    );
  return `{\n${lines.join(',\n')}\n}\n`;
}
