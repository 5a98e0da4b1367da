import { Lists } from './lists.js';
import { Merger } from './merger.js';

/** Writes merged ballots out by group, and then by project. Entries without points are left out. */
export class Tabulator {
  longestBallot: i32 = 0;
  blankVoters: i32 = 0;
  readonly byGroup: Lists;
  /** Its lists are of groups, in rising order. Its offsets are right once every group is entered. */
  readonly byProject: Lists;
  /** The number of each project's supporters. */
  readonly voters: Int32Array;

  /** @param zeroCode The code of no points, if there is one. */
  constructor(
    private readonly merger: Merger,
    projectCount: i32,
    private readonly zeroCode: i32,
  ) {
    const ballots = merger.ballots;
    let size = 0;
    for (let group = 0; group < merger.count; group++) {
      const voter = merger.firstVoters[group];
      size += ballots.offsets[voter + 1] - ballots.offsets[voter];
    }
    const coded = ballots.codes.length > 0 ? size : 0;
    this.byGroup = emptyLists(merger.count + 1, size, coded);
    this.byProject = emptyLists(projectCount + 2, size, coded);
    this.voters = new Int32Array(projectCount);
  }

  /** Copies a group's ballot, and counts it for each project two places on in `byProject`. */
  copy(group: i32): void {
    const from = this.merger.ballots;
    const to = this.byGroup;
    const sizes = this.byProject.offsets;
    const voter = this.merger.firstVoters[group];
    const isCoded = from.codes.length > 0;
    const end = from.offsets[voter + 1];
    let size = to.offsets[group];
    for (let entry = from.offsets[voter]; entry < end; entry++) {
      if (isCoded) {
        if (from.codes[entry] === this.zeroCode) continue;
        to.codes[size] = from.codes[entry];
      }
      const project = from.items[entry];
      to.items[size++] = project;
      sizes[project + 2]++;
    }
    to.offsets[group + 1] = size;
    if (size === to.offsets[group]) this.blankVoters += this.merger.weights[group];
    if (size - to.offsets[group] > this.longestBallot)
      this.longestBallot = size - to.offsets[group];
  }

  /**
   * Enters a group with its projects, after all are copied. The offset one place on says where a
   * project's list goes on, and so ends up as the start of the next list.
   */
  enter(group: i32): void {
    const from = this.byGroup;
    const to = this.byProject;
    const next = to.offsets;
    if (group === 0) for (let k = 2; k < next.length; k++) next[k] += next[k - 1];
    const weight = this.merger.weights[group];
    const isCoded = from.codes.length > 0;
    const end = from.offsets[group + 1];
    for (let entry = from.offsets[group]; entry < end; entry++) {
      const project = from.items[entry];
      const place = next[project + 1];
      next[project + 1] = place + 1;
      to.items[place] = group;
      if (isCoded) to.codes[place] = from.codes[entry];
      this.voters[project] += weight;
    }
  }
}

function emptyLists(offsets: i32, entries: i32, codes: i32): Lists {
  return new Lists(new Int32Array(offsets), new Int32Array(entries), new Int32Array(codes));
}
