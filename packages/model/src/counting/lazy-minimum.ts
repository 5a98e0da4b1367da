/** Further apart than this, two doubles from `approximateRatio` tell the order of their ratios. */
const CLEAR = 1 + 2 ** -40;

interface Bound<Key> {
  readonly key: Key;
  /** Not a number, if doubles cannot be trusted with it. */
  readonly rough: number;
}

interface Entry<Key> {
  readonly project: number;
  /** Undefined if it is out for good. */
  bound?: Bound<Key>;
  /** The first and the last call that asked for it. */
  readonly firstCall: number;
  lastCall: number;
}

type Bounded<Key> = Required<Entry<Key>>;

/**
 * Finds the projects with the least key, round after round, where a key never falls. An old key
 * is then a lower bound, so only the projects at the front need a fresh one.
 */
export class LazyMinimum<Key> {
  private readonly entries: (Entry<Key> | undefined)[] = [];
  /** Those of the last call, still nearly in order, so that they are quickly sorted again. */
  private queue: Entry<Key>[] = [];
  private calls = 0;

  /** @param approximate A positive key within a relative 2⁻⁴⁵. It spares most exact comparisons. */
  constructor(
    private readonly compare: (a: Key, b: Key) => number,
    private readonly approximate: (key: Key) => number = () => NaN,
  ) {}

  /** @param evaluate Gives a project's key, or undefined if it is out for good. */
  find(
    projects: readonly number[],
    evaluate: (project: number) => Key | undefined,
  ): { key: Key; tied: number[] } | undefined {
    const front = this.least(projects, 1, evaluate);
    return front[0] && { key: front[0].key, tied: front.map(({ project }) => project) };
  }

  /**
   * The `count` projects with the least keys, and all that are tied with the last, in order.
   *
   * @param ceilingOf Where a key is only known to lie in a range: its top, or undefined if it has
   *   none. `evaluate` then gives its bottom, and the result has all that may be among the least.
   */
  least(
    projects: readonly number[],
    count: number,
    evaluate: (project: number) => Key | undefined,
    ceilingOf?: (project: number) => Key | undefined,
  ): { project: number; key: Key }[] {
    const call = ++this.calls;
    for (const project of projects) {
      const entry = (this.entries[project] ??= {
        project,
        bound: this.boundOf(evaluate(project)),
        firstCall: call,
        lastCall: -1,
      });
      if (entry.lastCall !== call - 1) this.queue.push(entry);
      entry.lastCall = call;
    }
    const isBounded = (entry: Entry<Key>): entry is Bounded<Key> =>
      entry.lastCall === call && entry.bound !== undefined;
    const exactly = (a: Bounded<Key>, b: Bounded<Key>): number => this.order(a.bound, b.bound);
    const queue = (this.queue = this.queue.filter(isBounded));
    // Many old keys are tied far from the front, where their exact order is of no use.
    const isRough = queue.every(({ bound }) => bound.rough > 0);
    queue.sort(isRough ? (a, b) => Math.sign(a.bound.rough - b.bound.rough) : exactly);

    const seen: Entry<Key>[] = [];
    const ceilings: Bound<Key>[] = [];
    const isOut = (bound: Bound<Key>): boolean =>
      ceilings.length >= count && this.order(bound, ceilings[count - 1]) > 0;
    for (const entry of count > 0 ? queue : []) {
      const { project, bound: old, firstCall } = entry;
      if (isOut(old)) {
        if (!isRough || old.rough > ceilings[count - 1].rough * CLEAR) break;
        continue;
      }
      const bound = firstCall === call ? old : this.boundOf(evaluate(project));
      seen.push(Object.assign(entry, { bound }));
      const ceiling = bound && ceilingOf ? this.boundOf(ceilingOf(project)) : bound;
      if (ceiling === undefined || isOut(ceiling)) continue;
      ceilings.push(ceiling);
      ceilings.sort((a, b) => this.order(a, b)).splice(count);
    }
    return seen
      .filter(isBounded)
      .filter(({ bound }) => !isOut(bound))
      .sort(exactly)
      .map(({ project, bound }) => ({ project, key: bound.key }));
  }

  private boundOf(key: Key | undefined): Bound<Key> | undefined {
    if (key === undefined) return undefined;
    const rough = this.approximate(key);
    return { key, rough: rough > 2 ** -800 && rough < 2 ** 800 ? rough : NaN };
  }

  private order(a: Bound<Key>, b: Bound<Key>): number {
    if (a.rough > b.rough * CLEAR) return 1;
    return b.rough > a.rough * CLEAR ? -1 : a === b ? 0 : this.compare(a.key, b.key);
  }
}
