import { IntList } from '@pb/model/kit';
import { ABSENT, firstSlot, hashOn, SHORT, TextTable } from '../kernel/text-table.js';

function hashOf(source: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = hashOn(hash, source[at]);
  return hash;
}

/** Numbers distinct texts from 0, and finds them by their bytes without making a string. */
export class TextIndex {
  private readonly table: TextTable;
  private readonly offsets = new IntList();

  constructor(expected = 256) {
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * expected + 4)));
    this.offsets.push(0);
    this.table = new TextTable(slots, new Uint8Array(1024), this.offsets.items);
  }

  /** For a kernel to search by itself. */
  get arrays(): { slots: Int32Array; bytes: Uint8Array; offsets: Int32Array } {
    return this.table;
  }

  find(source: Uint8Array, start: number, end: number): number {
    return this.table.numberAt(this.table.slotOf(hashOf(source, start, end), source, start, end));
  }

  /** Adds a text and gives ABSENT, or gives its number if it is there already. */
  add(source: Uint8Array, start: number, end: number): number {
    const { table } = this;
    const hash = hashOf(source, start, end);
    const slot = table.slotOf(hash, source, start, end);
    if (table.slots[slot + 1] !== 0) return table.numberAt(slot);
    const count = this.store(source, start, end);
    table.slots[slot] = hash;
    table.slots[slot + 1] = end - start > SHORT ? count : -count;
    if (4 * count > table.slots.length) this.grow();
    return ABSENT;
  }

  addText(text: string): number {
    const bytes = new TextEncoder().encode(text);
    return this.add(bytes, 0, bytes.length);
  }

  /** Gives the number of texts. */
  private store(source: Uint8Array, start: number, end: number): number {
    const { table, offsets } = this;
    let size = offsets.items[offsets.length - 1];
    if (size + end - start > table.bytes.length) {
      const larger = new Uint8Array(2 * (size + end - start));
      larger.set(table.bytes);
      table.bytes = larger;
    }
    const { bytes } = table;
    for (let at = start; at < end; at++) bytes[size++] = source[at];
    offsets.push(size);
    table.offsets = offsets.items;
    return offsets.length - 1;
  }

  private grow(): void {
    const old = this.table.slots;
    const slots = (this.table.slots = new Int32Array(4 * old.length));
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
