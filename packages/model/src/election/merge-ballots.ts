import { binary } from '#binary';
import type { Lists } from '../kernel/lists.js';
import { inChunks } from '../runtime/chunks.js';
import { Kernel } from '../runtime/kernel.js';
import type { Handle } from '../runtime/workspace.js';
import type { BallotTable } from './election.js';
import { byLocality, MANY_VOTERS } from './locality.js';
import * as source from '../kernel/calls.js';

/** Voters with equal ballots, as one group each. Groups are numbered as they first appear, unless there are very many voters. */
export interface Groups {
  readonly count: number;
  /** The number of voters in each group. */
  readonly weights: Int32Array;
  /** Each group's first voter, whose ballot stands for all. */
  readonly firstVoters: Int32Array;
  readonly groupOf: Int32Array;
}

/** Entries without points are left out of both lists, and every entry has a code. */
interface Merged {
  readonly groups: Groups;
  /** The projects of each group. */
  readonly byGroup: Lists;
  /** The groups of each project, in rising order. */
  readonly byProject: Lists;
  /** The number of each project's supporters. */
  readonly voters: Int32Array;
  readonly longestBallot: number;
  readonly blankVoters: number;
}

const kernel = /* @__PURE__ */ new Kernel(source, binary);

/**
 * Merges the ballots that give the same projects the same points, in whatever order.
 *
 * @param kinds If given, voters of different kinds stay apart.
 */
export function mergeBallots(
  { offsets, projects, pointCodes, pointValues }: BallotTable,
  projectCount: number,
  kinds?: Int32Array,
): Merged {
  // Eleven numbers for a voter, and each entry three times: as cast, by group and by project.
  const numbers = 11 * offsets.length + (pointCodes ? 6 : 3) * projects.length + 3 * projectCount;
  const space = kernel.open(4 * numbers + 4096);
  const { calls } = space;
  const put = (items: Int32Array = new Int32Array(0)): Handle<Int32Array> => space.put(items);
  const keep = (items: Handle<Int32Array>, length?: number): Int32Array =>
    space.ints(items).slice(0, length);

  const ballots = calls.newLists(put(offsets), put(projects), put(pointCodes));
  const merger = calls.newMerger(ballots, put(kinds), projectCount);
  const order =
    offsets.length > MANY_VOTERS
      ? byLocality({ offsets, projects, pointValues }, projectCount)
      : undefined;
  const listed = order && put(order);
  inChunks(offsets.length - 1, (from, to) =>
    listed ? calls.mergeListed(merger, listed, from, to) : calls.mergeVoters(merger, from, to),
  );
  const count = calls.groupCount(merger);
  const zeroCode = pointValues.findIndex((points) => points.sign === 0);
  const tabulator = calls.newTabulator(merger, projectCount, zeroCode);
  inChunks(count, (from, to) => calls.copyGroups(tabulator, from, to));
  inChunks(count, (from, to) => calls.enterGroups(tabulator, from, to));

  let zeros: Int32Array | undefined;
  const keepLists = (lists: Handle<Lists>, length: number): Lists => {
    const starts = keep(calls.offsetsOf(lists), length + 1);
    const size = starts[length];
    const codes = pointCodes ? keep(calls.codesOf(lists), size) : (zeros ??= new Int32Array(size));
    return { offsets: starts, items: keep(calls.itemsOf(lists), size), codes };
  };
  const merged = {
    groups: {
      count,
      weights: keep(calls.weightsOf(merger), count),
      firstVoters: keep(calls.firstVotersOf(merger), count),
      groupOf: keep(calls.groupsOf(merger)),
    },
    byGroup: keepLists(calls.byGroup(tabulator), count),
    byProject: keepLists(calls.byProject(tabulator), projectCount),
    voters: keep(calls.votersOf(tabulator)),
    longestBallot: calls.longestBallot(tabulator),
    blankVoters: calls.blankVoters(tabulator),
  };
  space.close();
  return merged;
}
