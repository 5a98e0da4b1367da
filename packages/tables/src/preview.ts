import { Findings } from './apply/findings.js';
import { MappedTable } from './apply/mapped-table.js';
import { listAllProjects } from './apply/projects.js';
import { formOf, type Mapping, type TableMapping } from './mapping/mapping.js';
import type { Tables } from './read/tables.js';

export interface PreviewRow {
  readonly line: number;
  /** Under the mapping's columns, so with an empty cell for one that is `absent`. */
  readonly cells: readonly string[];
}

const LONGEST_CELL = 200;

/** The first rows under a table's header, and its last ones, to show beside its mapping. */
export function previewRows(
  tables: Tables,
  mapping: TableMapping,
  first = 5,
  last = 2,
): PreviewRow[] {
  const { table, kind, headerLine = 0, columns = [] } = mapping;
  const source = tables.sources.find(({ name }) => name === table);
  const grid = source?.[kind === 'ignored' ? 'head' : 'whole'](formOf(mapping));
  if (grid === undefined) return [];
  let start = 0;
  while (start < grid.rowCount && grid.line(start) <= headerLine) start++;
  const rows = Array.from({ length: first + last }, (_, k) =>
    k < first ? start + k : grid.rowCount - first - last + k,
  );
  return [...new Set(rows)]
    .filter((row) => row >= start && row < grid.rowCount)
    .map((row) => {
      const cells = grid.texts(row).map((cell) => cell.slice(0, LONGEST_CELL));
      columns.forEach(
        ({ role }, at) =>
          role === 'absent' && cells.length < columns.length && cells.splice(at, 0, ''),
      );
      return { line: grid.line(row), cells };
    });
}

/** The projects as far as the mapping lets them be read, for choosing among. */
export function previewProjects(
  tables: Tables,
  mapping: Mapping,
): { id: string; name?: string; pot?: string }[] {
  const all = mapping.tables.flatMap((own) => {
    const source = tables.sources.find(({ name }) => name === own.table);
    return source && own.kind === 'projects' ? new MappedTable(source, own) : [];
  });
  const { projects } = listAllProjects(all, () => false, new Findings({}));
  return projects.map(({ id, name, pot }) => ({ id, name, ...(pot !== undefined && { pot }) }));
}
