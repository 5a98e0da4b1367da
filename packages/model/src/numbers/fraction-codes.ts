import type { Fraction } from './fraction.js';

/** Numbers distinct fractions from 0, so that typed arrays can stand for long lists of them. */
export class FractionCodes {
  readonly values: Fraction[] = [];
  private readonly codes = new Map<string, number>();

  codeOf(value: Fraction): number {
    // Hexadecimal takes linear time, also for the very long numbers that balances can be.
    const key = `${value.numerator.toString(16)}/${value.denominator.toString(16)}`;
    let code = this.codes.get(key);
    if (code === undefined) {
      code = this.values.push(value) - 1;
      this.codes.set(key, code);
    }
    return code;
  }
}
