import Big from 'big.js';
import { InputError, OptionError, quote } from '../errors.js';
import { Fraction } from './fraction.js';

/** An exact decimal amount, from big.js. */
export type Money = Big;

/** A number as callers give it. A string is a decimal or `"p/q"`; 0.1 means one tenth. */
export type Numeric = number | bigint | string | Big | Fraction;

/** A constructor of our own, so that amounts print without exponents whatever others configure. */
const Decimal = Big();
Decimal.PE = 1e6;
Decimal.NE = -1e6;

// The exponent is short so that a few characters cannot ask for a number that fills the memory.
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const QUOTIENT = /^([+-]?\d+)\/(0*[1-9]\d*)$/;

function parse(value: Numeric): Fraction | undefined {
  if (value instanceof Fraction) return value;
  if (typeof value === 'bigint') return Fraction.of(value);
  if (Array.isArray(value)) return undefined;
  const text = String(value).trim();
  const quotient = QUOTIENT.exec(text);
  if (quotient) return Fraction.of(BigInt(quotient[1]), BigInt(quotient[2]));
  const decimal = DECIMAL.exec(text);
  if (!decimal) return undefined;
  const [, sign, whole, decimals = '', exponent = '0'] = decimal;
  const digits = BigInt(sign + whole + decimals);
  const power = BigInt(Number(exponent) - decimals.length);
  return power >= 0n ? Fraction.of(digits * 10n ** power) : Fraction.of(digits, 10n ** -power);
}

/** Reads a number exactly. `what` names it in the error, if it is no number. */
export function toFraction(value: Numeric, what = 'the value'): Fraction {
  const fraction = parse(value);
  if (fraction === undefined) throw new InputError(`${what} must be a number, not ${quote(value)}`);
  return fraction;
}

export function toNonNegative(value: Numeric, what: string): Fraction {
  const fraction = toFraction(value, what);
  if (fraction.sign < 0) throw new InputError(`${what} must not be negative: ${quote(value)}`);
  return fraction;
}

/** Reads an amount of money: a decimal that is not negative. */
export function toMoney(value: Numeric, what = 'the amount'): Money {
  const decimal = toNonNegative(value, what).toDecimal();
  if (decimal === undefined) throw new InputError(`${what} must be a decimal, not ${quote(value)}`);
  return new Decimal(decimal);
}

export function sumMoney(amounts: readonly Money[]): Money {
  return amounts.reduce((total, amount) => total.plus(amount), new Decimal(0));
}

/** Reads an option's number, which must not be negative. */
export function numericOption(option: string, value: Numeric): Fraction {
  const fraction = parse(value);
  if (fraction !== undefined && fraction.sign >= 0) return fraction;
  throw new OptionError(`${option} must be a number that is not negative, not ${quote(value)}`, {
    id: 'settings.notANumber',
    values: { option, value: quote(value) },
  });
}

/** Amounts as whole multiples of 1/scale, where scale is the least power of ten that serves. */
export function toWholeUnits(amounts: readonly Money[]): { units: bigint[]; scale: bigint } {
  const decimals = amounts.reduce((most, { c, e }) => Math.max(most, c.length - e - 1), 0);
  return {
    units: amounts.map(({ c, e }) => BigInt(c.join('').padEnd(e + 1 + decimals, '0'))),
    scale: 10n ** BigInt(decimals),
  };
}
