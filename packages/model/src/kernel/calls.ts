// What `merge-ballots.ts` asks of the kernel. A loop takes a stretch, for the reason in `chunks.ts`.
import { Lists } from './lists.js';
import { Merger } from './merger.js';
import { Tabulator } from './tabulator.js';

export function newLists(offsets: Int32Array, items: Int32Array, codes: Int32Array): Lists {
  return new Lists(offsets, items, codes);
}

export function offsetsOf(lists: Lists): Int32Array {
  return lists.offsets;
}

export function itemsOf(lists: Lists): Int32Array {
  return lists.items;
}

export function codesOf(lists: Lists): Int32Array {
  return lists.codes;
}

export function newMerger(ballots: Lists, kinds: Int32Array, projectCount: i32): Merger {
  return new Merger(ballots, kinds, projectCount);
}

export function mergeVoters(merger: Merger, from: i32, to: i32): void {
  for (let voter = from; voter < to; voter++) merger.add(voter);
}

export function mergeListed(merger: Merger, voters: Int32Array, from: i32, to: i32): void {
  for (let place = from; place < to; place++) merger.add(voters[place]);
}

export function groupCount(merger: Merger): i32 {
  return merger.count;
}

export function weightsOf(merger: Merger): Int32Array {
  return merger.weights;
}

export function firstVotersOf(merger: Merger): Int32Array {
  return merger.firstVoters;
}

export function groupsOf(merger: Merger): Int32Array {
  return merger.groupOf;
}

export function newTabulator(merger: Merger, projectCount: i32, zeroCode: i32): Tabulator {
  return new Tabulator(merger, projectCount, zeroCode);
}

export function copyGroups(tabulator: Tabulator, from: i32, to: i32): void {
  for (let group = from; group < to; group++) tabulator.copy(group);
}

export function enterGroups(tabulator: Tabulator, from: i32, to: i32): void {
  for (let group = from; group < to; group++) tabulator.enter(group);
}

export function byGroup(tabulator: Tabulator): Lists {
  return tabulator.byGroup;
}

export function byProject(tabulator: Tabulator): Lists {
  return tabulator.byProject;
}

export function votersOf(tabulator: Tabulator): Int32Array {
  return tabulator.voters;
}

export function longestBallot(tabulator: Tabulator): i32 {
  return tabulator.longestBallot;
}

export function blankVoters(tabulator: Tabulator): i32 {
  return tabulator.blankVoters;
}
