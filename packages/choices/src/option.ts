// An option with all that is known of it: its words, the forms that it takes, and its one written form.
import { english, optionError, type Phrase, phrase } from '@pb/language';
import { phraseFor } from '@pb/language/internal';
import { Fraction, type RuleDescriptor } from '@pb/model';
import { numericOption, oneOf, quote } from '@pb/model/kit';
import * as v from 'valibot';
import { type Choice, flagOf, type OptionSpec, type SettingValue } from './option-spec.js';

export type Topic = 'money' | 'ballots' | 'pots';

export interface Option extends OptionSpec {
  readonly words: { readonly label: Phrase; readonly help: Phrase };
  readonly topicId?: Topic;
  readonly choices?: readonly (Choice & { readonly meaning: Phrase })[];
  /** Takes each form that a file or a program may give, and gives the one that settings keep. */
  readonly schema: v.GenericSchema<unknown, SettingValue>;
}

export interface OptionDefinition extends Pick<OptionSpec, 'kind' | 'default' | 'appliesTo'> {
  readonly topic?: Topic;
  /** Each with the id of its message, if that is not `option.KEY.VALUE`. */
  readonly choices?: readonly (string | readonly [value: string, message: string])[];
  /** In the place of that of its kind. */
  readonly schema?: Option['schema'];
}

/** People write an id or a number with quotation marks or without. */
export const TEXT = v.pipe(v.union([v.string(), v.number()]), v.transform(String));

/** A number, as its shortest exact text. */
export function numberSchema(
  key: string,
  { isPart = false, isUnbounded = false } = {},
): v.GenericSchema<unknown, string> {
  const flag = flagOf(key);
  const exact = (given: string | number): string => {
    const text = String(given);
    const isPercent = isPart && text.trim().endsWith('%');
    const read = numericOption(flag, isPercent ? text.trim().slice(0, -1) : text);
    const number = isPercent ? read.dividedBy(Fraction.of(100)) : read;
    if (isPart && !isUnbounded && number.compare(Fraction.ONE) > 0)
      throw optionError(phrase('settings.notAPart', { flag, text: quote(text) }));
    return number.toDecimal() ?? number.toJSON();
  };
  return v.pipe(v.union([v.string(), v.pipe(v.number(), v.minValue(0))]), v.transform(exact));
}

function schemaOf(key: string, kind: Option['kind'], choices: readonly Choice[]): Option['schema'] {
  if (kind === 'choice') return v.picklist(choices.map(({ value }) => value));
  if (kind === 'number' || kind === 'part') return numberSchema(key, { isPart: kind === 'part' });
  if (kind === 'switch') return v.boolean();
  return kind === 'text'
    ? TEXT
    : (v.array(kind === 'list' ? TEXT : v.array(TEXT)) as Option['schema']);
}

/** @param rule The rule that has it, if it is a rule's own. */
export function optionOf(
  key: string,
  { kind, topic, choices: values, schema, default: byDefault, appliesTo }: OptionDefinition,
  rule?: RuleDescriptor,
): Option {
  const said = (id: string): Phrase => phraseFor({ id }, rule);
  const words = { label: said(`option.${key}`), help: said(`option.${key}.help`) };
  const choices = values?.map((own) => {
    const [value, id] = typeof own === 'string' ? [own, `option.${key}.${own}`] : own;
    return { value, help: english.render(said(id)), meaning: said(id) };
  });
  return {
    ...{ key, kind, words },
    label: english.render(words.label),
    help: english.render(words.help),
    ...(topic && { topic: english.say(`topic.${topic}`), topicId: topic }),
    ...(choices && { choices }),
    ...(byDefault !== undefined && { default: byDefault }),
    ...(appliesTo && { appliesTo }),
    schema: schema ?? schemaOf(key, kind, choices ?? []),
  };
}

const WANTED = {
  switch: 'settings.trueOrFalse',
  list: 'settings.texts',
  groups: 'settings.groups',
  text: 'settings.aText',
  number: 'settings.aNumber',
  part: 'settings.aNumber',
} as const;

/** A value in the form that settings keep. */
export function written(
  { key, kind, choices = [], schema }: Option,
  given: unknown,
  rule?: string,
): SettingValue {
  const flag = flagOf(key);
  const values = choices.map(({ value }) => value);
  if (kind === 'choice') return oneOf(rule ? `${flag} for ${rule}` : flag, given, values);
  // Money and fractions write themselves exactly.
  const json =
    JSON.stringify(given, (_, own: unknown) =>
      typeof own === 'bigint' || (typeof own === 'number' && !(own >= 0 && own < Infinity))
        ? String(own)
        : own,
    ) ?? 'null';
  const parsed = v.safeParse(schema, JSON.parse(json));
  if (parsed.success) return parsed.output;
  const value = quote(typeof given === 'string' ? given : json);
  throw optionError(phrase('settings.wrongKind', { flag, value, wanted: phrase(WANTED[kind]) }));
}

/** For a value that the short text of its option cannot hold: settings keep it as JSON in a text. */
export function fromJson<Value>(
  schema: v.GenericSchema<unknown, Value>,
  text: string,
): Value | undefined {
  if (!/^[[{].*[\]}]$/s.test(text)) return undefined;
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), text);
  return parsed.success ? parsed.output : undefined;
}
