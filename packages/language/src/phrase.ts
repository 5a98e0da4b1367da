// What is to be said, as plain data. A `Language` puts it into words.
import { Fraction, type Money, type Project } from '@pb/model';
import type messages from '../messages/en.json';

export type MessageId = keyof typeof messages;

export interface Phrase {
  readonly id: MessageId;
  readonly values?: Values;
  /** For an id that is a rule's own: its message in each language that the rule has. */
  readonly texts?: Readonly<Record<string, string>>;
}

export type Values = Readonly<Record<string, Value>>;

/** A text is the user's, and stays as it is. A number suits a plural. A list is joined by commas. */
export type Value =
  | string
  | number
  | boolean
  | undefined
  | Phrase
  | readonly Value[]
  | { readonly figure: string }
  | { readonly money: string; readonly currency?: string }
  | { readonly percent: string }
  | { readonly date: string }
  | { readonly all: readonly Value[] }
  | { readonly any: readonly Value[] }
  | { readonly parts: readonly Value[]; readonly between: string };

export function phrase(id: MessageId, values?: Values): Phrase {
  return values ? { id, values } : { id };
}

/** Text that has no translation. */
export function verbatim(text: Value): Phrase {
  return phrase('verbatim', { text });
}

/** A whole number or a decimal, with all its digits. */
export function figure(value: number | bigint | string): Value {
  return { figure: String(value) };
}

/** Money in full, with at least cents if it has any. A fraction is rounded to cents. */
export function money(amount: Money | Fraction, currency?: string): Value {
  const decimal = amount instanceof Fraction ? amount.toFixed(2) : amount.toFixed();
  return { money: decimal.replace(/\.\d$/, '$&0').replace(/\.00$/, ''), currency };
}

export function percent(part: Fraction, decimals = 1): Value {
  return { percent: part.times(Fraction.of(100)).toFixed(decimals) };
}

/** Parts in a row, without those that are left out. */
export function joined(parts: readonly Value[], between = ' '): Value {
  return { parts: parts.filter((part) => part !== false && part !== undefined), between };
}

const LONGEST_NAME = 70;

/** A project as a sentence names it. */
export function projectName({ id, name }: Pick<Project, 'id' | 'name'>): Phrase {
  if (!name) return phrase('project.unnamed', { id });
  const characters = [...name];
  const isLong = characters.length > LONGEST_NAME;
  return phrase('project.named', {
    id,
    name: isLong ? `${characters.slice(0, LONGEST_NAME - 1).join('')}…` : name,
  });
}
