/**
 * One number for each task, in memory that all threads share: FREE, the number of the worker's job that is
 * at work on it, or SETTLED.
 */
export type Claims = Int32Array;

const FREE = 0;

/** No worker's job has to answer for the task: its result is sent, or the main thread has it. */
export const SETTLED = -1;

export function createClaims(count: number): Claims {
  return new Int32Array(new SharedArrayBuffer(4 * count));
}

/** True for the first thread that asks, which then does the task. */
export function claim(claims: Claims, position: number, holder: number): boolean {
  return Atomics.compareExchange(claims, position, FREE, holder) === FREE;
}

export function hasFreeTask(claims: Claims): boolean {
  return claims.includes(FREE);
}
