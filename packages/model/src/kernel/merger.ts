import { Lists } from './lists.js';

/**
 * Finds the ballots that give the same projects the same points, in whatever order. Groups are
 * numbered as they first appear.
 */
export class Merger {
  count: i32 = 0;
  readonly weights: Int32Array;
  readonly firstVoters: Int32Array;
  readonly groupOf: Int32Array;
  /** An open-addressing table of group + 1, where 0 is a free slot. */
  private readonly slots: Int32Array;
  private readonly hashes: Int32Array;
  /** Where each project last stood, plus 1. Past a ballot's start, it is on that ballot. */
  private readonly entryAfter: Int32Array;

  /** @param kinds Unless this is empty, voters of different kinds stay apart. */
  constructor(
    readonly ballots: Lists,
    private readonly kinds: Int32Array,
    projectCount: i32,
  ) {
    const voters = ballots.offsets.length - 1;
    let size = 1;
    while (size <= voters + (voters >> 1)) size *= 2;
    this.slots = new Int32Array(size);
    this.hashes = new Int32Array(voters);
    this.weights = new Int32Array(voters);
    this.firstVoters = new Int32Array(voters);
    this.groupOf = new Int32Array(voters);
    this.entryAfter = new Int32Array(projectCount);
  }

  add(voter: i32): void {
    const slots = this.slots;
    const mask = slots.length - 1;
    const hash = this.hashOf(voter);
    let slot = hash & mask;
    let group = slots[slot] - 1;
    while (group >= 0 && !(this.hashes[group] === hash && this.isAlike(voter, group))) {
      slot = (slot + 1) & mask;
      group = slots[slot] - 1;
    }
    if (group < 0) {
      group = this.count++;
      slots[slot] = group + 1;
      this.hashes[group] = hash;
      this.firstVoters[group] = voter;
    }
    this.weights[group]++;
    this.groupOf[voter] = group;
  }

  /** A sum, so that the order of the entries does not matter. It also notes where they stand. */
  private hashOf(voter: i32): i32 {
    const projects = this.ballots.items;
    const codes = this.ballots.codes;
    const entryAfter = this.entryAfter;
    const isCoded = codes.length > 0;
    const end = this.ballots.offsets[voter + 1];
    let hash = this.kinds.length > 0 ? scramble(this.kinds[voter]) : 0;
    for (let entry = this.ballots.offsets[voter]; entry < end; entry++) {
      const project = projects[entry];
      entryAfter[project] = entry + 1;
      hash = (hash + scramble(project + 1 + (isCoded ? codes[entry] << 14 : 0))) | 0;
    }
    return hash;
  }

  /** For the voter who was hashed last. */
  private isAlike(voter: i32, group: i32): boolean {
    const offsets = this.ballots.offsets;
    const codes = this.ballots.codes;
    const earlier = this.firstVoters[group];
    const start = offsets[voter];
    const last = offsets[earlier + 1];
    if (last - offsets[earlier] !== offsets[voter + 1] - start) return false;
    if (this.kinds.length > 0 && this.kinds[voter] !== this.kinds[earlier]) return false;
    for (let entry = offsets[earlier]; entry < last; entry++) {
      const twin = this.entryAfter[this.ballots.items[entry]] - 1;
      if (twin < start || (codes.length > 0 && codes[twin] !== codes[entry])) return false;
    }
    return true;
  }
}

function scramble(value: i32): i32 {
  const once = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return twice ^ (twice >>> 16);
}
