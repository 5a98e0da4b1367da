import { IntList } from '@pb/model/kit';
import { TextIndex } from '@pb/pabulib-io/kit';

/**
 * Texts, each with the number that was given with it first. As long as they rise, as serial numbers
 * do, each is only compared with the one before.
 */
export class Keys {
  private index?: TextIndex;
  private readonly owners: IntList;
  /** While there is no index: the start and the end of each text in `bytes`. */
  private readonly bounds: IntList;
  private bytes?: Uint8Array;

  constructor(private readonly expected: number) {
    this.owners = new IntList(expected);
    this.bounds = new IntList(2 * expected);
  }

  /** Gives the number of an equal text from before, or -1. The bytes must not change afterwards. */
  add(bytes: Uint8Array, start: number, end: number, owner: number): number {
    const { owners, bounds } = this;
    if (this.index === undefined) {
      const order = (this.bytes ??= bytes) === bytes ? this.againstLast(bytes, start, end) : -1;
      if (order === 0) return owners.items[owners.length - 1];
      if (order < 0) this.index = this.indexOf(this.bytes);
      bounds.push(start);
      bounds.push(end);
    }
    const earlier = this.index?.add(bytes, start, end) ?? -1;
    if (earlier >= 0) return owners.items[earlier];
    owners.push(owner);
    return -1;
  }

  /** Positive if the text is longer than the last, or as long and later in the alphabet. */
  private againstLast(bytes: Uint8Array, start: number, end: number): number {
    const { items, length } = this.bounds;
    if (length === 0) return 1;
    const last = items[length - 2];
    let order = end - start - (items[length - 1] - last);
    for (let k = 0; order === 0 && start + k < end; k++) order = bytes[start + k] - bytes[last + k];
    return order;
  }

  private indexOf(bytes: Uint8Array): TextIndex {
    const { items, length } = this.bounds;
    const index = new TextIndex(this.expected);
    for (let k = 0; k < length; k += 2) index.add(bytes, items[k], items[k + 1]);
    return index;
  }
}
