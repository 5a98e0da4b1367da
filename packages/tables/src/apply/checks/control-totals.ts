// The totals that the platform or the user states, against the ballots that were read.
import { phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import type { ProjectNames } from '../../cells/project-names.js';
import { says, saysOnly, wordsOf } from '../../cells/words.js';
import { formOf, type TableMapping } from '../../mapping/mapping.js';
import type { Source } from '../../read/tables.js';
import type { Findings } from '../findings.js';
import type { ListedProject } from '../projects.js';
import { differencesOf, listed } from './differences.js';
import type { ReadTable } from './result.js';

/** For each project a number, or NaN. */
type Totals = readonly number[];

/** The votes and the points of each table, and of all together. A platform knows only its own. */
function talliesOf(tables: readonly ReadTable[], projects: number): Float64Array[] {
  const all = [new Float64Array(projects), new Float64Array(projects)];
  const each = tables.flatMap(({ mapped, votes }) => {
    const own = [new Float64Array(projects), new Float64Array(projects)];
    const countAt = mapped.first('count');
    for (let row = mapped.table.firstRow; row < mapped.grid.rowCount; row++) {
      const copies = !mapped.isUsed(row) ? 0 : countAt < 0 ? 1 : Number(mapped.text(row, countAt));
      for (let entry = votes.starts[row]; entry < votes.starts[row + 1]; entry++) {
        const points = votes.values.length > 0 ? votes.numbers[votes.values.items[entry]].rough : 1;
        own[0][votes.projects.items[entry]] += points > 0 ? copies : 0;
        own[1][votes.projects.items[entry]] += points * copies;
      }
    }
    own.forEach((sums, kind) => sums.forEach((sum, project) => (all[kind][project] += sum)));
    return own;
  });
  return [...all, ...each];
}

const numberIn = (cell: string): number =>
  /^\d{1,3}([\s.,'’]\d{3})*$|^\d+$/.test(cell) ? Number(cell.replace(/\D/g, '')) : NaN;

interface Stated {
  readonly header: string;
  readonly totals: Totals;
  readonly file: string;
  /** That which says that these are no totals to check. */
  readonly flag: string;
}

/** Each column beside the projects that nobody has settled. */
function besideProjects(projects: readonly ListedProject[]): Stated[] {
  return [...new Set(projects.map(({ source }) => source))].flatMap((mapped) =>
    mapped
      .with('keep')
      .filter((column) => !mapped.columns[column].isConfirmed)
      .map((column) => ({
        header: mapped.table.nameOf(column),
        totals: projects.map(({ source, row }) =>
          source === mapped ? numberIn(mapped.text(row, column)) : NaN,
        ),
        file: mapped.grid.file,
        flag: mapped.flagFor(column, 'ignore'),
      })),
  );
}

/** Each column of a table of results, which names each project once. */
function inResults(source: Source, mapping: TableMapping, names: ProjectNames): Stated[] {
  const grid = source.head(formOf(mapping));
  const rows = Array.from({ length: grid.rowCount }, (_, row) => grid.texts(row));
  const width = Math.min(Math.max(0, ...rows.map(({ length }) => length)), 20);
  const columns = Array.from({ length: width }, (_, at) => rows.map((cells) => cells[at] ?? ''));
  const keys = columns
    .map((cells) => cells.map((cell) => names.find(cell)))
    .map((found, at) => ({ at, found, named: found.flatMap(({ projects }) => projects) }))
    .filter(({ named }) => named.length > 1 && new Set(named).size === named.length);
  // A column of places has the numbers from 1 too, so titles come first.
  const key = keys.find(({ found }) => found.some(({ by }) => by === 'title')) ?? keys.at(-1);
  if (key === undefined) return [];
  const rowOf = new Map(key.found.map(({ projects }, row) => [projects[0], row]));
  const above = key.found.findIndex(({ projects }) => projects.length > 0) - 1;
  return columns
    .filter((_, at) => at !== key.at)
    .map((cells) => ({
      header: cells[above] ?? '',
      totals: names.projects.map((_, project) => numberIn(cells[rowOf.get(project) ?? -1] ?? '')),
      file: source.name,
      flag: `--table ${JSON.stringify(`${source.label}=ignored`)}`,
    }));
}

/** A column holds totals if its header says so or, in any language, if most of its numbers are right. */
export function checkControlTotals(
  tables: readonly ReadTable[],
  unplaced: readonly (readonly [Source, TableMapping])[],
  names: ProjectNames,
  projects: readonly ListedProject[],
  findings: Findings,
): void {
  const stated = [
    ...besideProjects(projects),
    ...unplaced.flatMap(([source, mapping]) => inResults(source, mapping, names)),
  ].filter(({ totals }) => totals.some((total) => total > 0));
  const tallies = stated.length > 0 ? talliesOf(tables, projects.length) : [];
  for (const { header, totals, file, flag } of stated) {
    const [differences] = tallies
      .map((counted) => differencesOf(projects, counted, totals))
      .sort((a, b) => a.length - b.length);
    const [words, known] = [wordsOf(header), totals.filter((total) => total >= 0).length];
    const isNamed =
      says(words, 'tally', 'points') &&
      (saysOnly(words, 'tally', 'points', 'total', 'count', 'finished') ||
        differences.length < known);
    const right = totals.filter((total) => total > 1).length - differences.length;
    if (differences.length === 0 || !(isNamed || (right > 2 && right > differences.length)))
      continue;
    const values = { column: quote(header), differences: listed(differences), flag };
    const about = { kind: 'totals', column: header } as const;
    findings.doubt(about, 'votes-column', phrase('totals.differ', values), { file }, header);
  }
}
