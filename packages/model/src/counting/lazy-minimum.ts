/** Further apart than this, two doubles from `approximateRatio` tell the order of their ratios. */
const CLEAR = 1 + 2 ** -40;

interface Bound<Key> {
  readonly key: Key;
  /** Not a number, if doubles cannot be trusted with it. */
  readonly rough: number;
}

type Entry<Key> = [project: number, bound: Bound<Key>];

/**
 * Finds the projects with the least key, round after round, where a key never falls. An old key
 * is then a lower bound, so only the projects at the front need a fresh one.
 */
export class LazyMinimum<Key> {
  /** Undefined for a project that is out for good. */
  private readonly bounds = new Map<number, Bound<Key> | undefined>();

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
    const { bounds } = this;
    const fresh = new Set(projects.filter((project) => !bounds.has(project)));
    for (const project of fresh) bounds.set(project, this.boundOf(evaluate(project)));
    const entriesOf = (list: readonly number[]): Entry<Key>[] =>
      list
        .map((project) => [project, bounds.get(project)])
        .filter((entry): entry is Entry<Key> => entry[1] !== undefined);
    const exactly = (a: Entry<Key>, b: Entry<Key>): number => this.order(a[1], b[1]);
    // Many old keys are tied far from the front, where their exact order is of no use.
    const queue = count > 0 ? entriesOf(projects) : [];
    const isRough = queue.every((entry) => entry[1].rough > 0);
    queue.sort(isRough ? (a, b) => a[1].rough - b[1].rough : exactly);

    const seen: number[] = [];
    const ceilings: Bound<Key>[] = [];
    const isOut = (bound: Bound<Key>): boolean =>
      ceilings.length >= count && this.order(bound, ceilings[count - 1]) > 0;
    for (const [project, old] of queue) {
      if (isOut(old)) {
        if (!isRough || old.rough > ceilings[count - 1].rough * CLEAR) break;
        continue;
      }
      const bound = fresh.has(project) ? old : this.boundOf(evaluate(project));
      bounds.set(project, bound);
      seen.push(project);
      const ceiling = bound && ceilingOf ? this.boundOf(ceilingOf(project)) : bound;
      if (ceiling === undefined || isOut(ceiling)) continue;
      ceilings.push(ceiling);
      ceilings.sort((a, b) => this.order(a, b)).splice(count);
    }
    return entriesOf(seen)
      .sort(exactly)
      .flatMap(([project, bound]) => (isOut(bound) ? [] : [{ project, key: bound.key }]));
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
