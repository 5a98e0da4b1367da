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
  const { offsets, projects, pointCodes } = ballots;
  const voterCount = offsets.length - 1;
  const mask = 2 ** Math.ceil(Math.log2(1.5 * voterCount + 1)) - 1;
  // An open-addressing table of group + 1, where 0 is a free slot.
  const slots = new Int32Array(mask + 1);
  const hashes = new Int32Array(voterCount);
  const weights = new Int32Array(voterCount);
  const firstVoters = new Int32Array(voterCount);
  const groupOf = new Int32Array(voterCount);
  // Where each project last stood. At or after a ballot's start, it is on that ballot.
  const entryOf = new Int32Array(projectCount).fill(-1);
  let count = 0;

  /** A sum, so that the order of the entries does not matter. */
  function hashOf(voter: number): number {
    let hash = kinds ? Math.imul(kinds[voter], 0x9e3779b1) : 0;
    for (let entry = offsets[voter], end = offsets[voter + 1]; entry < end; entry++) {
      const project = projects[entry];
      entryOf[project] = entry;
      let mixed = Math.imul(project + 1 + (pointCodes ? pointCodes[entry] << 16 : 0), 0x45d9f3b);
      mixed = Math.imul(mixed ^ (mixed >>> 16), 0x45d9f3b);
      hash = (hash + (mixed ^ (mixed >>> 16))) | 0;
    }
    return hash;
  }

  function isAlike(voter: number, earlier: number): boolean {
    const start = offsets[voter];
    const end = offsets[earlier + 1];
    if (end - offsets[earlier] !== offsets[voter + 1] - start) return false;
    for (let entry = offsets[earlier]; entry < end; entry++) {
      const twin = entryOf[projects[entry]];
      if (twin < start || (pointCodes && pointCodes[twin] !== pointCodes[entry])) return false;
    }
    return !kinds || kinds[voter] === kinds[earlier];
  }

  function place(voter: number): void {
    const hash = hashOf(voter);
    let slot = hash & mask;
    let group = slots[slot] - 1;
    while (group >= 0 && !(hashes[group] === hash && isAlike(voter, firstVoters[group]))) {
      slot = (slot + 1) & mask;
      group = slots[slot] - 1;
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

  for (let voter = 0; voter < voterCount; voter++) place(voter);
  return {
    count,
    weights: weights.slice(0, count),
    firstVoters: firstVoters.slice(0, count),
    groupOf,
  };
}
