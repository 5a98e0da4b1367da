import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Fraction, InputError, toFraction, toMoney } from '../src/index.js';
import {
  approximateRatio,
  compareRatios,
  formatMoney,
  LazyMinimum,
  roughRatio,
} from '../src/kit.js';
import { gcd } from '../src/numbers/integers.js';

it.each([
  [0.1, '1/10'],
  ['100/12', '25/3'],
  ['-2.50', '-5/2'],
  [1e21, '1000000000000000000000'],
  ['.5e-2', '1/200'],
  [7n, '7'],
  [toMoney('0.25'), '1/4'],
])('%s is exactly %s', (value, exact) => expect(String(toFraction(value))).toBe(exact));

it.each(['', '.', '1/0', '1,5', NaN, Infinity, '1e9999999', null, [1]])(
  '%j is no number',
  (value) => {
    expect(() => toFraction(value)).toThrow(InputError);
  },
);

it('money is a decimal that is not negative, and never prints an exponent', () => {
  expect(JSON.stringify([toMoney(1e30), toMoney(1e-9)])).toBe(
    `["1${'0'.repeat(30)}","0.000000001"]`,
  );
  expect(() => toMoney('1/3')).toThrow('must be a decimal');
  expect(() => toMoney(-1)).toThrow('must not be negative');
});

it('fractions round halves away from zero, and floor downwards', () => {
  expect(['5/2', '-5/2', '-1/3'].map((f) => toFraction(f).toFixed(0))).toEqual(['3', '-3', '0']);
  expect(['5/2', '-5/2', '-2'].map((f) => toFraction(f).floor())).toEqual([2n, -3n, -2n]);
  expect([toMoney('1070000.5'), Fraction.of(10000, 3)].map((m) => formatMoney(m, 'PLN'))).toEqual([
    '1,070,000.50 PLN',
    '3,333.33 PLN',
  ]);
});

it('fractions obey the laws of a field', () => {
  const fractions = fc
    .tuple(fc.bigInt(), fc.bigInt({ min: 1n }))
    .map(([p, q]) => Fraction.of(p, q));
  const property = fc.property(fractions, fractions, fractions, (a, b, c) => {
    expect(a.plus(b).times(c)).toEqual(Fraction.sum([a.times(c), b.times(c)]));
    expect(a.minus(b).sign).toBe(a.compare(b));
    if (b.sign !== 0) expect(a.dividedBy(b).times(b)).toEqual(a);
  });
  fc.assert(property, { seed: 1 });
});

it('a ratio of integers of any length is approximated within 2⁻⁵¹', () => {
  const integers = fc.bigInt({ min: 1n, max: 2n ** 200n });
  const property = fc.property(integers, integers, fc.nat(900), (p, q, power) => {
    const common = 7n ** BigInt(power);
    const rough = Fraction.of(
      BigInt(approximateRatio(p * common, q * common) * 2 ** 300),
      2n ** 300n,
    );
    expect(
      Math.abs(rough.dividedBy(Fraction.of(p, q)).minus(Fraction.ONE).toNumber()),
    ).toBeLessThan(2 ** -51);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('the gcd of long numbers is that of Euclid', () => {
  const euclid = (a, b) => {
    while (b !== 0n) [a, b] = [b, a % b];
    return a;
  };
  // Built from their quotients, many of which are at the edge of what the leading bits can tell.
  const quotients = fc.array(
    fc.oneof(
      fc.constantFrom(1n, 1n, 2n, 2n ** 25n, 2n ** 47n - 1n, 2n ** 50n),
      fc.bigInt(1n, 2n ** 70n),
    ),
    { maxLength: 200, size: 'max' },
  );
  fc.assert(
    fc.property(quotients, fc.bigInt(1n, 2n ** 400n), fc.bigInt(-1n, 1n), (list, divisor, off) => {
      const [a, b] = list.reduce(([x, y], quotient) => [quotient * x + y, x], [divisor, 0n]);
      expect(gcd(a, b)).toBe(divisor);
      expect(gcd(b, a + off)).toBe(euclid(a + off, b));
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('the least of ratios is exact, on both sides of what doubles can tell apart', () => {
  const ratios = fc.array(
    fc.tuple(fc.integer({ min: 36, max: 60 }), fc.bigInt(-2n, 2n), fc.bigInt(1n, 9n)),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(ratios, fc.constantFrom(0n, 790n, 810n, 1100n), (list, scale) => {
      const keys = list.map(([bits, off, factor]) => ({
        numerator: ((2n ** BigInt(bits) + off) * factor) << scale,
        denominator: 3n * factor * 2n ** BigInt(bits),
      }));
      const { tied } = new LazyMinimum(compareRatios, roughRatio).find(
        [...keys.keys()],
        (k) => keys[k],
      );
      expect(tied.toSorted((a, b) => a - b)).toEqual(
        [...keys.keys()].filter((k) => keys.every((other) => compareRatios(keys[k], other) <= 0)),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});
