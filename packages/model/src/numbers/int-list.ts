/** A list of 32-bit integers that grows, at four bytes an item. */
export class IntList {
  items: Int32Array;
  length = 0;

  /** @param expected Room that stays unused is never touched, and so takes no memory. */
  constructor(expected = 0) {
    this.items = new Int32Array(Math.ceil(expected) + 256);
  }

  push(value: number): void {
    if (this.length === this.items.length) this.grow(1);
    this.items[this.length++] = value;
  }

  append(values: Int32Array): void {
    if (this.length + values.length > this.items.length) this.grow(values.length);
    this.items.set(values, this.length);
    this.length += values.length;
  }

  toArray(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  private grow(more: number): void {
    const larger = new Int32Array(2 * (this.length + more));
    larger.set(this.toArray());
    this.items = larger;
  }
}
