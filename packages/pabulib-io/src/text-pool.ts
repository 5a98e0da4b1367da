import { IntList } from '@pb/model/kit';
import { decode } from './rows.js';

/** Many short texts in one block of bytes. They become strings only when asked for. */
export class TextPool {
  private bytes = new Uint8Array(1024);
  private readonly offsets = new IntList();

  constructor() {
    this.offsets.push(0);
  }

  get count(): number {
    return this.offsets.length - 1;
  }

  /** Gives the number of texts. */
  add(source: Uint8Array, start: number, end: number): number {
    let size = this.offsets.items[this.offsets.length - 1];
    if (size + end - start > this.bytes.length) {
      const larger = new Uint8Array(2 * (size + end - start));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const { bytes } = this;
    for (let at = start; at < end; at++) bytes[size++] = source[at];
    this.offsets.push(size);
    return this.offsets.length - 1;
  }

  text(index: number): string {
    return decode(this.bytes, this.offsets.items[index], this.offsets.items[index + 1]);
  }

  equals(index: number, source: Uint8Array, start: number, end: number): boolean {
    const { bytes } = this;
    const offset = this.offsets.items[index];
    if (this.offsets.items[index + 1] - offset !== end - start) return false;
    for (let at = start; at < end; at++)
      if (bytes[offset + at - start] !== source[at]) return false;
    return true;
  }
}
