import type { Grid } from '../../read/grid.js';
import { Keys } from './keys.js';

/** With so many, few ids share a slot by chance. */
const SLOTS_PER_ROW = 8;
/** Shared slots are few, so 2³ neighbours have one bit, and those bits fit in a processor's cache. */
const NEIGHBOURS = 3;

/**
 * The row that brings a column's distinct ids above a limit, or -1. Each blank cell counts apart.
 *
 * An index of millions of ids is slow to fill. But an id that is alone in its slot of a table of
 * bits is certainly new, so only the others are looked up.
 */
export function rowPastLimit(grid: Grid, firstRow: number, column: number, limit: number): number {
  const rowCount = grid.rowCount - firstRow;
  const slotBits = Math.ceil(Math.log2(SLOTS_PER_ROW * rowCount + 32));
  const slots = new Int32Array(rowCount);
  for (let k = 0; k < rowCount; k++)
    slots[k] = hashOf(grid, firstRow + k, column) >>> (32 - slotBits);
  const shared = sharedAmong(slots, 2 ** slotBits);
  const keys = new Keys(rowCount >> 3);
  for (let k = 0, count = 0; k < rowCount; k++) {
    const row = firstRow + k;
    const near = slots[k] >> NEIGHBOURS;
    if (shared[near >> 5] & (1 << (near & 31))) {
      const [start, end] = [grid.start(row, column), grid.end(row, column)];
      if (end > start && keys.add(grid.bytes, start, end, row) >= 0) continue;
    }
    if (++count > limit) return row;
  }
  return -1;
}

/** A bit for each run of neighbours, set if one of them occurs more than once. */
function sharedAmong(slots: Int32Array, slotCount: number): Int32Array {
  const seen = new Int32Array(slotCount / 32);
  const shared = new Int32Array((seen.length >> NEIGHBOURS) + 1);
  for (let k = 0; k < slots.length; k++) {
    const word = slots[k] >> 5;
    const near = slots[k] >> NEIGHBOURS;
    shared[near >> 5] |= ((seen[word] >> (slots[k] & 31)) & 1) << (near & 31);
    seen[word] |= 1 << (slots[k] & 31);
  }
  return shared;
}

/** FNV-1a, with a last product that brings the last byte into the high bits. */
function hashOf(grid: Grid, row: number, column: number): number {
  const { bytes } = grid;
  let hash = 0x811c9dc5 | 0;
  for (let at = grid.start(row, column), end = grid.end(row, column); at < end; at++)
    hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return Math.imul(hash, 0x9e3779b1);
}
