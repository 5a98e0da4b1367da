/** One flag for each task, in memory that all threads share. */
export function createClaims(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * count));
}

/** True for the first thread that asks, which then does the task. */
export function claim(claims: Int32Array, position: number): boolean {
  return Atomics.exchange(claims, position, 1) === 0;
}
