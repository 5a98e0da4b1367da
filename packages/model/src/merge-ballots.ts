import { inChunks } from './chunks.js';
import type { BallotTable } from './election.js';

/** Voters with equal ballots, as one group each. Groups are numbered as they first appear. */
export interface Groups {
  readonly count: number;
  /** The number of voters in each group. */
  readonly weights: Int32Array;
  /** Each group's first voter, whose ballot stands for all. */
  readonly firstVoters: Int32Array;
  readonly groupOf: Int32Array;
}

/**
 * Finds the ballots that give the same projects the same points, in whatever order.
 *
 * @param kinds If given, voters of different kinds stay apart.
 */
export function mergeBallots(
  ballots: BallotTable,
  projectCount: number,
  kinds?: Int32Array,
): Groups {
  const voterCount = ballots.offsets.length - 1;
  // An open-addressing table of group + 1, where 0 is a free slot.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * voterCount + 1)));
  const hashes = new Int32Array(voterCount);
  const weights = new Int32Array(voterCount);
  const firstVoters = new Int32Array(voterCount);
  const groupOf = new Int32Array(voterCount);
  // Where each project last stood. At or after a ballot's start, it is on that ballot.
  const entryOf = new Int32Array(projectCount).fill(-1);
  const keys = entryOf.map((_, project) => scramble(project + 1));
  let count = 0;

  inChunks(voterCount, (from, to) => {
    const { offsets, projects, pointCodes } = ballots;
    const mask = slots.length - 1;
    for (let voter = from; voter < to; voter++) {
      const start = offsets[voter];
      const end = offsets[voter + 1];
      // A sum, so that the order of the entries does not matter.
      let hash = kinds ? scramble(kinds[voter]) : 0;
      for (let entry = start; entry < end; entry++) {
        const project = projects[entry];
        entryOf[project] = entry;
        hash =
          (hash + (pointCodes ? scramble(keys[project] + pointCodes[entry]) : keys[project])) | 0;
      }
      let slot = hash & mask;
      let group;
      for (; (group = slots[slot] - 1) >= 0; slot = (slot + 1) & mask) {
        if (hashes[group] !== hash) continue;
        const earlier = firstVoters[group];
        const last = offsets[earlier + 1];
        let entry = offsets[earlier];
        if (last - entry !== end - start || (kinds && kinds[voter] !== kinds[earlier])) continue;
        for (; entry < last; entry++) {
          const twin = entryOf[projects[entry]];
          if (twin < start || (pointCodes && pointCodes[twin] !== pointCodes[entry])) break;
        }
        if (entry === last) break;
      }
      if (group < 0) {
        group = count++;
        slots[slot] = count;
        hashes[group] = hash;
        firstVoters[group] = voter;
      }
      weights[group]++;
      groupOf[voter] = group;
    }
  });
  return {
    count,
    weights: weights.subarray(0, count),
    firstVoters: firstVoters.subarray(0, count),
    groupOf,
  };
}

/** Spreads an integer over 30 bits, which an engine holds without boxing. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return (twice ^ (twice >>> 16)) >> 2;
}
