import { Fraction } from '@pb/model';

/** The first convergent of a double's continued fraction that is within the solver's tolerance of it. */
export function simpleFraction(value: number): Fraction {
  let [p, q, previousP, previousQ] = [1, 0, 0, 1];
  for (let rest = value; q === 0 || Math.abs(p / q - value) > 1e-10 * (1 + Math.abs(value));) {
    const whole = Math.floor(rest);
    [p, q, previousP, previousQ] = [whole * p + previousP, whole * q + previousQ, p, q];
    rest = 1 / (rest - whole);
  }
  return Fraction.of(p, q);
}

/** The nearest multiple of 2⁻⁴⁰. Sums of those keep a small denominator. */
export function onGrid(value: number): Fraction {
  return Fraction.of(Math.round(value * 2 ** 40), 2 ** 40);
}
