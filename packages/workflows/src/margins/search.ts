/**
 * Bisects between a value that wins and one that loses, until the two are neighbours. That needs no
 * monotony: both ends are always ones that were counted.
 *
 * @returns The one that wins.
 */
export async function boundary(
  winning: bigint,
  losing: bigint,
  wins: (value: bigint) => Promise<boolean>,
): Promise<bigint> {
  let [good, bad] = [winning, losing];
  while (good - bad > 1n || bad - good > 1n) {
    const middle = (good + bad) / 2n;
    if (await wins(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/**
 * Goes up from a value in growing steps, until the answer changes.
 *
 * @returns The last value with the old answer and the first with the new, or undefined if `limit` still has the old.
 */
export async function gallop(
  from: bigint,
  step: bigint,
  limit: bigint,
  hasChanged: (value: bigint) => Promise<boolean>,
): Promise<[last: bigint, first: bigint] | undefined> {
  for (
    let [last, size, growth] = [from, step > 0n ? step : 1n, 2n];
    last < limit;
    size *= growth++
  ) {
    const next = last + size < limit ? last + size : limit;
    if (await hasChanged(next)) return [last, next];
    last = next;
  }
  return undefined;
}
