export const ABSENT: i32 = -1;

/** No byte of UTF-8 text reaches this, and 251⁴ < 2³², so texts of up to four bytes hash apart. */
const HASH_BASE: i32 = 251;
export const SHORT: i32 = 4;

/** The hash of a text and one more byte. That of the empty text is 0. */
export function hashOn(hash: i32, byte: i32): i32 {
  return (Math.imul(hash, HASH_BASE) + byte) | 0;
}

export function firstSlot(hash: i32, mask: i32): i32 {
  return (Math.imul(hash, 0x9e3779b1) >>> Math.clz32(mask)) & mask;
}

/** The arrays of a `TextIndex`, and the search in them. */
export class TextTable {
  /**
   * @param slots Open addressing, in pairs of a hash and its text's number + 1. That is negated for
   *   a short text, which its hash identifies, and 0 in a free slot.
   * @param bytes All texts, end to end. Text k runs from `offsets[k]` up to `offsets[k + 1]`.
   */
  constructor(
    public slots: Int32Array,
    public bytes: Uint8Array,
    public offsets: Int32Array,
  ) {}

  /** The slot that holds the text, or the free one where it belongs. */
  slotOf(hash: i32, source: Uint8Array, start: i32, end: i32): i32 {
    const slots = this.slots;
    const mask = slots.length - 2;
    let slot = firstSlot(hash, mask);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const held = slots[slot + 1];
      if (held < 0 ? end - start <= SHORT : this.equals(held - 1, source, start, end)) break;
    }
    return slot;
  }

  /** The number of the text in a slot, or ABSENT. */
  numberAt(slot: i32): i32 {
    const held = this.slots[slot + 1];
    return (held < 0 ? -held : held) - 1;
  }

  private equals(text: i32, source: Uint8Array, start: i32, end: i32): boolean {
    const bytes = this.bytes;
    const shift = this.offsets[text] - start;
    if (this.offsets[text + 1] - shift !== end) return false;
    for (let at = start; at < end; at++) if (bytes[shift + at] !== source[at]) return false;
    return true;
  }
}
