import { ListReader } from '../cells/lists.js';
import type { ProjectNames } from '../cells/project-names.js';
import { locateBallots } from './ballots-header.js';
import type { Given } from './given.js';
import { sampleOf } from './sample.js';

/** From 0 to 1: how well these names explain the best column of any table, or its header. Running numbers do not count. */
export function partExplained(givens: readonly Given[], names: ProjectNames): number {
  const lists = new ListReader(names, undefined);
  const parts = givens.flatMap((given) => {
    const { table } = locateBallots(given, names);
    const named = new Set(table.header.flatMap((name) => names.inHeader(name).projects));
    const columns = sampleOf(table, []).columns.filter(
      (column) =>
        !column.countsUp && column.values.length > 0 && !column.says('trait', 'points', 'count'),
    );
    return [
      named.size / names.projects.length,
      ...columns.map(
        ({ values }) => values.filter((value) => lists.accepts(value)).length / values.length,
      ),
    ];
  });
  return Math.max(0, ...parts);
}
