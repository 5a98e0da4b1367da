/** Lists end to end, such as the projects on each ballot. List k starts at `offsets[k]`. */
export class Lists {
  /** @param codes Each item's points. Empty if all items have the same. */
  constructor(
    readonly offsets: Int32Array,
    readonly items: Int32Array,
    readonly codes: Int32Array,
  ) {}
}
