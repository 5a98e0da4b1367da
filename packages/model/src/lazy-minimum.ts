/**
 * Finds the projects with the least key, round after round, where a key never falls. An old key
 * is then a lower bound, so only the projects at the front need a fresh one.
 */
export class LazyMinimum<Key> {
  private readonly bounds = new Map<number, Key | undefined>();

  constructor(private readonly compare: (a: Key, b: Key) => number) {}

  /** @param evaluate Gives a project's key, or undefined if it is out for good. */
  find(
    projects: readonly number[],
    evaluate: (project: number) => Key | undefined,
  ): { key: Key; tied: number[] } | undefined {
    const fresh = new Set(projects.filter((project) => !this.bounds.has(project)));
    for (const project of fresh) this.bounds.set(project, evaluate(project));
    const queue = projects.flatMap((project) => {
      const bound = this.bounds.get(project);
      return bound === undefined ? [] : [{ project, bound }];
    });
    queue.sort((a, b) => this.compare(a.bound, b.bound));

    let best: { key: Key; tied: number[] } | undefined;
    for (const { project, bound } of queue) {
      if (best && this.compare(bound, best.key) > 0) break;
      const key = fresh.has(project) ? bound : evaluate(project);
      this.bounds.set(project, key);
      if (key === undefined) continue;
      const order = best ? this.compare(key, best.key) : -1;
      if (order < 0) best = { key, tied: [project] };
      else if (order === 0) best?.tied.push(project);
    }
    return best;
  }
}
