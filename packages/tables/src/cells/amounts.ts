import { phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { type DecimalMark, faultOf, type Reading, readNumber } from '@pb/pabulib-io/kit';

/** Signs in lower case, and the codes that each can stand for, the commonest first. */
const SIGNS = new Map(
  Object.entries({
    '€': 'EUR',
    euro: 'EUR',
    euros: 'EUR',
    zł: 'PLN',
    zl: 'PLN',
    '£': 'GBP',
    $: 'USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP UYU',
    us$: 'USD',
    c$: 'CAD',
    a$: 'AUD',
    r$: 'BRL',
    fr: 'CHF',
    sfr: 'CHF',
    kč: 'CZK',
    ft: 'HUF',
    lei: 'RON',
    kr: 'kr SEK NOK DKK ISK',
    '¥': 'JPY CNY',
    '₴': 'UAH',
    грн: 'UAH',
    '₹': 'INR',
    '₩': 'KRW',
    '₺': 'TRY',
    tl: 'TRY',
    '₪': 'ILS',
    лв: 'BGN',
    rp: 'IDR',
    円: 'JPY',
    원: 'KRW',
    元: 'CNY TWD',
    nt$: 'TWD',
  }),
);

const WITH_THREE_DECIMALS = ['BHD', 'IQD', 'JOD', 'KWD', 'LYD', 'OMR', 'TND'];
const LONGEST_AMOUNT = 400;

let codes: ReadonlySet<string> | undefined;

/** The codes that a sign or a code can stand for. Empty if it is no currency. */
export function currenciesOf(sign: string): string[] {
  const key = sign.trim().replace(/\.$/, '');
  const known = SIGNS.get(key.toLowerCase());
  if (known) return known.split(' ');
  if (key.length !== 3) return [];
  codes ??= new Set(Intl.supportedValuesOf('currency'));
  return codes.has(key.toUpperCase()) ? [key.toUpperCase()] : [];
}

/** The currency of a header such as `Koszt (zł)` or `Cost in EUR`. */
export function currencyInHeader(header: string): string | undefined {
  return header
    .split(/[\s()[\],_/]+/)
    .find((word) => !/^\p{L}?[a-z]{2}$/u.test(word) && currenciesOf(word).length > 0);
}

/** Parts `€50,000`, `50'000.– Fr.` or Consul's `Feasible (€50,000)` into digits and currency. */
export function splitAmount(text: string): { digits: string; sign?: string } {
  if (text.length > LONGEST_AMOUNT) return { digits: text };
  const inner = /^\p{L}[^\d()]*\(([^()]+)\)$/u.exec(text)?.[1];
  const [, before, digits, after] =
    /^([^\d.,-]*\.?)\s*(\d(?:[\d\s.,'’]*\d)?)(?:[.,][-–—]+)?\s*(\D*)$/.exec(inner ?? text) ?? [];
  const signs = [before, after].filter((sign) => sign?.trim());
  if (signs.length === 0 && digits !== undefined && inner === undefined) return { digits };
  const sign = signs.at(-1)?.trim();
  const isMoney = sign !== undefined && signs.every((own) => currenciesOf(own).length > 0);
  return isMoney ? { digits, sign } : { digits: text };
}

/**
 * An amount of money as people write it. Since a currency has no third decimal, three digits after a
 * point or a comma are thousands.
 *
 * @param currency That of the election, for an amount that shows none.
 */
export function readAmount(text: string, mark?: DecimalMark, currency?: string): Reading {
  const { digits, sign } = splitAmount(text);
  const own = sign ?? (mark === undefined ? currency : undefined);
  const [code] = own === undefined ? [] : currenciesOf(own);
  const reading = readNumber(digits, mark);
  if (code === undefined || WITH_THREE_DECIMALS.includes(code)) return reading;
  if (mark === undefined && /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits))
    return { decimal: digits.replace(/\D/, '') };
  return sign !== undefined && 'decimal' in reading && /\.\d{3}$/.test(reading.decimal)
    ? faultOf(phrase('number.thirdDecimal', { text: quote(text), code }))
    : reading;
}

/** Whether a text gives this amount, under either decimal mark. */
export function showsAmount(text: string, decimal: string): boolean {
  const { digits } = splitAmount(text);
  const plain = (number: string): string => number.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '');
  return (['.', ','] as const).some((mark) => {
    const reading = readNumber(digits, mark);
    return 'decimal' in reading && plain(reading.decimal) === plain(decimal);
  });
}

/** For guesses and sums that only sort rows. NaN if the text is no number. */
export function roughAmount(text: string): number {
  const reading = readAmount(text, undefined, 'EUR');
  return 'decimal' in reading ? Number(reading.decimal) : NaN;
}
