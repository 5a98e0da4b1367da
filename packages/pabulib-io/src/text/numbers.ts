import { english, type Phrase, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { LIMITS } from '../limits.js';

export type DecimalMark = '.' | ',';

/** A plain decimal such as `1070.5`, or what is wrong, worded to follow the number's name. */
export type Reading = { readonly decimal: string } | Fault;

export interface Fault {
  readonly phrase: Phrase;
  /** The phrase in English. */
  readonly fault: string;
}

/** Most faults are met while guessing what a column holds, and are never put into words. */
export function faultOf(what: Phrase): Fault {
  return {
    phrase: what,
    get fault() {
      return english.render(what);
    },
  };
}

const SPELLINGS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:(?:[\s'’]\d{3})+|(?:,\d{3})+|(?:,\d\d)+,\d{3}))(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:(?:[\s'’]\d{3})+|(?:\.\d{3})+))(?:,(\d*))?$/,
};

function readWith(mark: DecimalMark, text: string): string | undefined {
  const match = /\d/.test(text) ? SPELLINGS[mark].exec(text) : null;
  if (match === null) return undefined;
  return (match[1].replace(/\D/g, '') || '0') + (match[2] ? `.${match[2]}` : '');
}

/**
 * Reads a number as people write it, with a decimal point or comma and grouped digits.
 *
 * @param mark The decimal mark, if it is known. Without it, 1,070 and 1.070 are refused.
 */
export function readNumber(given: string, mark?: DecimalMark): Reading {
  const text = given.trim().replace(/^\+/, '');
  if (text === '') return faultOf(phrase('number.missing'));
  if (text.replace(/\D/g, '').length > LIMITS.digits) {
    return faultOf(phrase('number.tooLong', { limit: LIMITS.digits }));
  }
  if (/^[-−–(]\s*[.,]?\d/.test(text))
    return faultOf(phrase('number.negative', { text: quote(text) }));
  if (/^[\d.,]+e[+-]?\d+$/i.test(text)) {
    return faultOf(phrase('number.scientific', { text: quote(text) }));
  }
  const [point, comma] = [readWith('.', text), readWith(',', text)];
  const decimal = mark === undefined ? (point ?? comma) : mark === '.' ? point : comma;
  if (decimal === undefined) {
    return faultOf(phrase('number.invalid', { hasMark: Boolean(mark), mark, text: quote(text) }));
  }
  if (mark !== undefined || comma === undefined || comma === decimal) return { decimal };
  return faultOf(phrase('number.ambiguous', { text: quote(text), point, comma, noFlag: false }));
}

/**
 * The decimal mark for a file's amounts. The point is the format's own, so 1.070 is taken with it
 * if other amounts clearly use a decimal point and none uses a comma in any way.
 */
export function decimalMarkOf(amounts: readonly string[]): DecimalMark | undefined {
  const texts = amounts.map((amount) => amount.trim());
  const isPlain = texts.every((text) => /^\d*\.?\d*$/.test(text));
  return isPlain && texts.some((text) => text.includes('.') && readWith(',', text) === undefined)
    ? '.'
    : undefined;
}

/** A decimal, with a zero added if it could otherwise be taken for grouped digits. */
export function unambiguous(decimal: string): string {
  return 'fault' in readNumber(decimal) && decimal.includes('.') ? `${decimal}0` : decimal;
}
