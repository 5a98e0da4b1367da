export function gcd(first: bigint, second: bigint): bigint {
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

export function sumOf(values: Iterable<bigint>): bigint {
  let total = 0n;
  for (const value of values) total += value;
  return total;
}

export function compareIntegers(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/**
 * a / b for b > 0, with a relative error below 2⁻⁵¹ however long the integers are. A quotient
 * beyond 2^±900 may come out as infinity or zero.
 */
export function approximateRatio(a: bigint, b: bigint): number {
  const [top, bottom] = [Number(a), Number(b)];
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const shift = 4 * (b.toString(16).length - a.toString(16).length) + 80;
  const scaled = shift >= 0 ? (a << BigInt(shift)) / b : a / (b << BigInt(-shift));
  return Number(scaled) * 2 ** -shift;
}
