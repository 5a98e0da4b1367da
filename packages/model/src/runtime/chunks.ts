/**
 * The length of one stretch of a hot loop. An engine optimises a function that is called often
 * sooner, and more lastingly, than a long loop that it has to replace while it runs.
 */
export const CHUNK = 512;

/** Runs a loop over `count` items in stretches. */
export function inChunks(count: number, loop: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += CHUNK) loop(from, Math.min(from + CHUNK, count));
}
