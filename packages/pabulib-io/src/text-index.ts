import { TextPool } from './text-pool.js';

export const ABSENT = -1;

/** Numbers distinct texts from 0, and finds them by their bytes without making a string. */
export class TextIndex {
  readonly pool = new TextPool();
  /** Open addressing, in pairs of a hash and its text's number + 1, where 0 is a free slot. */
  private slots = new Int32Array(2048);

  find(source: Uint8Array, start: number, end: number): number {
    return this.slots[this.slotOf(hashOf(source, start, end), source, start, end) + 1] - 1;
  }

  /** Adds a text and gives ABSENT, or gives its number if it is there already. */
  add(source: Uint8Array, start: number, end: number): number {
    const hash = hashOf(source, start, end);
    const slot = this.slotOf(hash, source, start, end);
    if (this.slots[slot + 1] > 0) return this.slots[slot + 1] - 1;
    this.pool.add(source, start, end);
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.pool.count;
    if (4 * this.pool.count > this.slots.length) this.grow();
    return ABSENT;
  }

  addText(text: string): number {
    const bytes = new TextEncoder().encode(text);
    return this.add(bytes, 0, bytes.length);
  }

  private slotOf(hash: number, source: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] > 0) {
      if (slots[slot] === hash && this.pool.equals(slots[slot + 1] - 1, source, start, end)) break;
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] > 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** FNV-1a, with its high bits folded into the low ones that pick a slot. */
function hashOf(source: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ source[at], 0x01000193);
  return hash ^ (hash >>> 15);
}
