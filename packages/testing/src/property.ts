import fc from 'fast-check';

const environment =
  (globalThis as { process?: { env: Record<string, string | undefined> } }).process?.env ?? {};

/**
 * Checks a property on generated values, the same ones on every run. `PB_SEED` picks others, and
 * `PB_RUNS` multiplies their number.
 */
export async function forAll<Value>(
  values: fc.Arbitrary<Value>,
  check: (value: Value) => void | Promise<void>,
  runs = 200,
): Promise<void> {
  const property = fc.asyncProperty(values, async (value) => void (await check(value)));
  await fc.assert(property, {
    seed: Number(environment.PB_SEED ?? 1),
    numRuns: runs * Number(environment.PB_RUNS ?? 1),
  });
}
