import type { BallotTable } from './election.js';

/** From so many voters on, a number for each no longer fits in a processor's caches. */
export const MANY_VOTERS = 2 ** 20;

const RANKS = 2 ** 14;
const PLACES = 2 ** 24;

/** The voters by the two most popular projects on their ballots, so that a project's supporters lie close together. */
export function byLocality(
  { offsets, projects }: BallotTable,
  projectCount: number,
): Int32Array | undefined {
  const voters = offsets.length - 1;
  if (voters > PLACES) return undefined;
  const votes = new Int32Array(projectCount);
  for (let entry = 0; entry < projects.length; entry++) votes[projects[entry]]++;
  const ranks = new Int32Array(projectCount);
  [...votes.keys()]
    .sort((a, b) => votes[b] - votes[a])
    .forEach((project, rank) => (ranks[project] = rank));
  const keys = new Float64Array(voters);
  for (let voter = 0; voter < voters; voter++) {
    let first = RANKS - 1;
    let second = RANKS - 1;
    for (let entry = offsets[voter]; entry < offsets[voter + 1]; entry++) {
      const rank = ranks[projects[entry]];
      second = Math.min(second, Math.max(first, rank));
      first = Math.min(first, rank);
    }
    keys[voter] = (first * RANKS + second) * PLACES + voter;
  }
  keys.sort();
  return new Int32Array(voters).map((_, place) => keys[place] % PLACES);
}
