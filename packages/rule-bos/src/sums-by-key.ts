const DOUBLE = new Float64Array(1);
const HALVES = new Int32Array(DOUBLE.buffer);

/** Sums under keys that are positive doubles. A `Map` puts each such key on the heap, and is far slower. */
export class SumsByKey {
  /** An open hash table, in which 0 marks a free slot. */
  private readonly keys: Float64Array;
  private readonly sums: Float64Array;
  private readonly used: number[] = [];

  constructor(mostKeys: number) {
    this.keys = new Float64Array(2 ** Math.ceil(Math.log2(2 * mostKeys)));
    this.sums = this.keys.slice();
  }

  clear(): void {
    for (const slot of this.used) this.keys[slot] = this.sums[slot] = 0;
    this.used.length = 0;
  }

  add(key: number, amount: number): void {
    const slot = this.slotOf(key);
    if (this.keys[slot] === 0) this.used.push(slot);
    this.keys[slot] = key;
    this.sums[slot] += amount;
  }

  get(key: number): number {
    return this.sums[this.slotOf(key)];
  }

  sortedKeys(): Float64Array {
    const keys = new Float64Array(this.used.length);
    for (let k = 0; k < keys.length; k++) keys[k] = this.keys[this.used[k]];
    return keys.sort();
  }

  private slotOf(key: number): number {
    const mask = this.keys.length - 1;
    DOUBLE[0] = key;
    let slot = Math.imul(HALVES[0] ^ HALVES[1], 0x9e3779b1) >>> Math.clz32(mask);
    while (this.keys[slot] !== 0 && this.keys[slot] !== key) slot = (slot + 1) & mask;
    return slot;
  }
}
