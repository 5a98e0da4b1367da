import { decode, TextIndex } from '@pb/pabulib-io/kit';

const MOST_KEPT = 2 ** 18;

/** Reads each different text once, and finds it again by its bytes, without making a string. */
export class Memo<Value> {
  private readonly index = new TextIndex(16);
  private readonly values: Value[] = [];

  constructor(private readonly read: (text: string) => Value) {}

  get(bytes: Uint8Array, start: number, end: number): Value {
    const known = this.index.find(bytes, start, end);
    if (known >= 0) return this.values[known];
    const value = this.read(decode(bytes, start, end).trim());
    if (this.values.length < MOST_KEPT) {
      this.index.add(bytes, start, end);
      this.values.push(value);
    }
    return value;
  }
}
