import { TextPool } from './text-pool.js';

export const ABSENT = -1;

/** No byte of UTF-8 text reaches this, and 251⁴ < 2³², so texts of up to four bytes hash apart. */
export const HASH_BASE = 251;
const SHORT = 4;

function hashOf(source: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, HASH_BASE) + source[at]) | 0;
  return hash;
}

/** Numbers distinct texts from 0, and finds them by their bytes without making a string. */
export class TextIndex {
  readonly pool = new TextPool();
  /**
   * Open addressing, in pairs of a hash and its text's number + 1. That is negated for a short text,
   * which its hash identifies, and 0 in a free slot.
   */
  private slots: Int32Array;

  constructor(expected = 1024) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * expected + 4)));
  }

  find(source: Uint8Array, start: number, end: number, hash = hashOf(source, start, end)): number {
    return Math.abs(this.slots[this.slotOf(hash, source, start, end) + 1]) - 1;
  }

  /** Adds a text and gives ABSENT, or gives its number if it is there already. */
  add(source: Uint8Array, start: number, end: number): number {
    const { slots, pool } = this;
    const hash = hashOf(source, start, end);
    const slot = this.slotOf(hash, source, start, end);
    if (slots[slot + 1] !== 0) return Math.abs(slots[slot + 1]) - 1;
    const count = pool.add(source, start, end);
    slots[slot] = hash;
    slots[slot + 1] = end - start > SHORT ? count : -count;
    if (4 * count > slots.length) this.grow();
    return ABSENT;
  }

  addText(text: string): number {
    const bytes = new TextEncoder().encode(text);
    return this.add(bytes, 0, bytes.length);
  }

  private slotOf(hash: number, source: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    for (let slot = firstSlot(hash, mask); ; slot = (slot + 2) & mask) {
      const held = slots[slot + 1];
      if (held === 0) return slot;
      if (slots[slot] !== hash) continue;
      if (held < 0 ? end - start <= SHORT : this.pool.equals(held - 1, source, start, end))
        return slot;
    }
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = firstSlot(old[from], mask);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function firstSlot(hash: number, mask: number): number {
  return (Math.imul(hash, 0x9e3779b1) >>> Math.clz32(mask)) & mask;
}
