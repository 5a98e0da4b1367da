const LONG = 1n << 256n;

/**
 * Lehmer's method: two shorter numbers with the same gcd, for a ≥ b. The leading bits tell many
 * steps of Euclid's algorithm, which are then taken at once. All doubles here are whole and below 2⁵¹.
 */
function shortened(first: bigint, second: bigint): [bigint, bigint] {
  let [a, b] = [first, second];
  for (let shift = 4 * a.toString(16).length - 50; b > LONG;) {
    let x = Number(a >> BigInt(shift));
    if (x < 2 ** 47) {
      shift -= x === 0 ? 50 : 49 - Math.ceil(Math.log2(x + 1));
      continue;
    }
    let y = Number(b >> BigInt(shift));
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [a * BigInt(p) + b * BigInt(q), a * BigInt(r) + b * BigInt(s)];
  }
  return [a, b];
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  if (a > LONG && b > LONG) [a, b] = shortened(a > b ? a : b, a > b ? b : a);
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
