// A regulation as a JSON file.
import { english, inputError, phrase, type Phrase, phraseOf, type Value } from '@pb/language';
import { PbError } from '@pb/model';
import { quote, sha256Of } from '@pb/model/kit';
import { decodeText } from '@pb/pabulib-io/kit';
import type { OptionSpec, SettingsInput, SettingValue } from '../option-spec.js';
import { COMMON_OPTIONS } from '../options.js';
import { PRESET_IDS } from '../presets.js';
import { ruleOf, RULES } from '../rules.js';
import { checked, resolveSettings } from '../settings.js';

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

const REMARKS = ['$schema', 'title', 'description'];

const choicesOf = (values: readonly string[]): OptionSpec['choices'] =>
  values.map((value) => ({ value, help: '' }));

/** Every key of the settings, with the choices that any rule has for it. */
export function allOptions(): OptionSpec[] {
  const specs = RULES.flatMap(({ options }) => options);
  const keys = [
    ...new Set(
      [...specs.filter((spec) => !COMMON_OPTIONS.includes(spec)), ...specs].map(({ key }) => key),
    ),
  ];
  return [
    {
      key: 'rule',
      label: english.say('option.rule'),
      help: english.say('option.rule.help'),
      kind: 'choice',
      choices: choicesOf(RULES.map(({ id }) => id)),
    },
    {
      key: 'preset',
      label: english.say('option.preset'),
      help: english.say('option.preset.help'),
      kind: 'choice',
      choices: choicesOf(PRESET_IDS),
    },
    ...keys.map((key) => {
      const own = specs.filter((spec) => spec.key === key);
      return {
        ...own[0],
        choices: choicesOf([
          ...new Set(own.flatMap(({ choices = [] }) => choices.map(({ value }) => value))),
        ]),
      };
    }),
  ];
}

/** Reads a regulation. An unknown key, a repeated one and a bad value are refused with their line. */
export function parseRegulation(bytes: Uint8Array, file: string): Regulation {
  const text = decodeText(bytes, { file });
  const lineAt = (index: number): number => text.slice(0, index).split('\n').length;
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    throw inputError(phrase('regulation.badJson', { message }), {
      file,
      line: position === undefined ? undefined : lineAt(Number(position)),
    });
  }
  if (typeof json !== 'object' || json === null || Array.isArray(json))
    throw inputError(phrase('regulation.notObject'), { file, line: 1 });

  const lines = new Map<string, number>();
  const at = <Result>(line: number | undefined, read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      throw error instanceof PbError
        ? inputError(withoutDashes(phraseOf(error)), { file, line })
        : error;
    }
  };
  const options = allOptions();
  const settings: Record<string, SettingValue> = {};
  for (const { 1: name, 2: colon, 3: digits, index } of text.matchAll(
    /("(?:[^"\\]|\\.)*")\s*(:)?|([\d.]+)/g,
  )) {
    const place = { file, line: lineAt(index) };
    if (digits && digits.replace(/^[0.]+|\./g, '').replace(/0+$/, '').length > 15)
      throw inputError(phrase('regulation.tooManyDigits', { digits }), place);
    if (!colon) continue;
    const key = JSON.parse(name) as string;
    const [option, value] = [
      options.find((own) => own.key === key),
      (json as Record<string, unknown>)[key],
    ];
    if (lines.has(key))
      throw inputError(
        phrase('regulation.keyTwice', { key: quote(key), line: lines.get(key) }),
        place,
      );
    lines.set(key, place.line);
    if (option)
      settings[key] = at(place.line, () => checked(option, withTexts(value) as SettingValue));
    else if (!REMARKS.includes(key)) throw inputError(unknownKey(key, options), place);
    else if (typeof value !== 'string')
      throw inputError(phrase('regulation.notText', { key }), place);
  }
  if (settings.preset !== 'file')
    at(lines.get('completion') ?? lines.get('rule'), () => resolveSettings(settings));
  return { file, sha256: sha256Of(bytes), title: (json as { title?: string }).title, settings };
}

function withTexts(value: unknown): unknown {
  return Array.isArray(value)
    ? value.map(withTexts)
    : typeof value === 'number'
      ? String(value)
      : value;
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
  const lines = Object.entries({ title, ...settings })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** A regulation under settings that overrule it. Another rule or a preset voids what belongs to its own rule. */
export function overrule(
  regulation: Regulation,
  given: SettingsInput,
): { settings: SettingsInput; stamp: RegulationStamp } {
  const { settings: own, ...names } = regulation;
  const ownRule = own.preset === 'file' ? own.rule : resolveSettings(own).rule;
  const isOtherRule =
    (given.preset !== undefined && given.preset !== own.preset) ||
    (given.rule !== undefined && given.rule !== ownRule);
  const holds = ([key, value]: [string, unknown]): boolean =>
    !isOtherRule ||
    key === 'preset' ||
    COMMON_OPTIONS.some((option) => option.key === key) ||
    (key === 'utility' &&
      given.rule !== undefined &&
      ruleOf(given.rule).options.some(({ choices }) =>
        choices?.some((choice) => choice.value === value),
      ));
  const options = allOptions();
  const before = own.preset === 'file' ? own : { ...own, ...resolveSettings(own) };
  const differs = ({ key, ...rest }: OptionSpec): boolean =>
    given[key] !== undefined &&
    JSON.stringify(checked({ key, ...rest }, given[key])) !==
      JSON.stringify(before[key] ?? (rest.kind === 'switch' ? false : undefined));
  return {
    settings: { ...Object.fromEntries(Object.entries(own).filter(holds)), ...given },
    stamp: { ...names, overruled: options.filter(differs).map(({ key }) => key) },
  };
}

/** The JSON Schema of a regulation file, for editors. */
export function regulationSchema(): object {
  const id = { type: ['string', 'integer'] };
  const shapes: Record<OptionSpec['kind'], object> = {
    choice: {},
    number: { type: ['string', 'number'], minimum: 0 },
    part: { type: ['string', 'number'], minimum: 0 },
    switch: { type: 'boolean' },
    text: { type: 'string' },
    list: { type: 'array', items: id },
    groups: { type: 'array', items: { type: 'array', items: id } },
  };
  const properties = allOptions().map(({ key, label, help, kind, choices = [] }) => [
    key,
    {
      title: label,
      description: help,
      ...shapes[kind],
      ...(kind === 'choice' && { enum: choices.map(({ value }) => value) }),
    },
  ]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'The regulation of a participatory budget',
    type: 'object',
    additionalProperties: false,
    properties: Object.fromEntries([
      ...REMARKS.map((key) => [key, { type: 'string' }]),
      ...properties,
    ]) as object,
  };
}
