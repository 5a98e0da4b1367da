import { approximateRatio, compareIntegers, gcd, lcm } from './integers.js';

/** An exact rational number in lowest terms, with a positive denominator. */
export class Fraction {
  static readonly ZERO = new Fraction(0n, 1n);
  static readonly ONE = new Fraction(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** The quotient of two integers. To read a decimal or `"p/q"`, use `toFraction`. */
  static of(numerator: bigint | number, denominator: bigint | number = 1n): Fraction {
    const top = BigInt(numerator);
    const bottom = BigInt(denominator);
    if (bottom === 1n) return new Fraction(top, 1n);
    if (bottom === 0n) throw new RangeError('Division by zero');
    const divisor = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
    return new Fraction(top / divisor, bottom / divisor);
  }

  static sum(values: Iterable<Fraction>): Fraction {
    const { numerators, denominator } = overCommonDenominator([...values]);
    return Fraction.of(
      numerators.reduce((a, b) => a + b, 0n),
      denominator,
    );
  }

  static min(a: Fraction, b: Fraction): Fraction {
    return a.compare(b) <= 0 ? a : b;
  }

  static max(a: Fraction, b: Fraction): Fraction {
    return a.compare(b) >= 0 ? a : b;
  }

  plus(other: Fraction): Fraction {
    return Fraction.of(
      this.numerator * other.denominator + other.numerator * this.denominator,
      this.denominator * other.denominator,
    );
  }

  minus(other: Fraction): Fraction {
    return this.plus(new Fraction(-other.numerator, other.denominator));
  }

  times(other: Fraction): Fraction {
    return Fraction.of(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  dividedBy(other: Fraction): Fraction {
    return Fraction.of(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  /** -1, 0 or 1 as this is less than, equal to or greater than the other. */
  compare(other: Fraction): number {
    return compareRatios(this, other);
  }

  equals(other: Fraction): boolean {
    return this.numerator === other.numerator && this.denominator === other.denominator;
  }

  get sign(): number {
    return compareIntegers(this.numerator, 0n);
  }

  floor(): bigint {
    const quotient = this.numerator / this.denominator;
    return this.numerator % this.denominator < 0n ? quotient - 1n : quotient;
  }

  /** A nearby double, for display and charts. */
  toNumber(): number {
    return approximateRatio(this.numerator, this.denominator);
  }

  /** Rounded to so many decimals, halves away from zero. */
  toFixed(decimals: number): string {
    const size = this.numerator < 0n ? -this.numerator : this.numerator;
    const units =
      (2n * size * 10n ** BigInt(decimals) + this.denominator) / (2n * this.denominator);
    const digits = units.toString().padStart(decimals + 1, '0');
    const point = digits.length - decimals;
    const sign = this.numerator < 0n && units > 0n ? '-' : '';
    return sign + digits.slice(0, point) + (decimals > 0 ? `.${digits.slice(point)}` : '');
  }

  /** The exact decimal, if there is one: 1/4 has one and 1/3 has none. */
  toDecimal(): string | undefined {
    let decimals = 0;
    for (let rest = this.denominator; rest > 1n; decimals++) {
      const divisor = gcd(rest, 10n);
      if (divisor === 1n) return undefined;
      rest /= divisor;
    }
    return this.toFixed(decimals);
  }

  toString(): string {
    return this.denominator === 1n ? this.numerator.toString() : this.toJSON();
  }

  /** Always `"p/q"`, also for a whole number. */
  toJSON(): string {
    return `${this.numerator}/${this.denominator}`;
  }
}

/** A fraction with a positive denominator that need not be in lowest terms, which saves a gcd. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function compareRatios(a: Ratio, b: Ratio): number {
  return compareIntegers(a.numerator * b.denominator, b.numerator * a.denominator);
}

export function overCommonDenominator(values: readonly Ratio[]): {
  numerators: bigint[];
  denominator: bigint;
} {
  const denominator = values.reduce((common, value) => lcm(common, value.denominator), 1n);
  return {
    numerators: values.map((value) => value.numerator * (denominator / value.denominator)),
    denominator,
  };
}

export function roughRatio({ numerator, denominator }: Ratio): number {
  return approximateRatio(numerator, denominator);
}
