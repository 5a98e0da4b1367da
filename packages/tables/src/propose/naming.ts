// Which columns of the table of projects have the names that the ballots use.
import type { ProjectNames } from '../cells/project-names.js';
import { columnWith, type TableMapping } from '../mapping/mapping.js';
import type { Cut } from './ballots/cuts.js';
import type { Given } from './given.js';
import type { Listing } from './projects.js';
import { WEIGHT } from './readings/weights.js';
import { type Column, sampleOf } from './sample.js';

export interface Projects {
  readonly tables: ReadonlyMap<Given, TableMapping>;
  readonly names: ProjectNames;
  readonly isPlain: boolean;
}

const MOST_RIVALS = 4;

/** Tries other columns as the ids or the titles, and takes the one that explains the ballots best. */
export function withNamesOfBallots(
  listing: Listing,
  read: (listing: Listing) => Projects,
  ballotsFor: (projects: Projects) => Cut[],
): Projects {
  const { given, table } = listing;
  const first = read(listing);
  const mapping = first.tables.get(given) as TableMapping;
  const { columns } = sampleOf(table, given.columns(table, 'projects'));
  const isOpen = (role: string): boolean => !columns.some((own) => own.given?.role === role);
  const isId = (column: Column): boolean =>
    column.mostly((own) => /^\S{0,20}\d\S{0,20}$/.test(own));
  const rivals = columns
    .filter(
      (column) =>
        !column.given &&
        ['keep', 'personal'].includes(mapping.columns?.[column.at]?.role ?? '') &&
        (column.distinct.size === column.cells.length ||
          (first.names.pots.length > 1 && column.says('id'))) &&
        !column.holdsDates &&
        (isId(column) ? isOpen('id') : isOpen('title')),
    )
    .sort((a, b) => Number(isId(b)) - Number(isId(a)))
    .slice(0, MOST_RIVALS);
  if (rivals.length === 0) return first;

  const scoreOf = (projects: Projects): number =>
    Math.max(...ballotsFor(projects).map(({ score }) => score));
  const own = scoreOf(first);
  const [best] = rivals
    .map((column) => {
      const role = isId(column) ? 'id' : 'title';
      given.found.set(column.at, { role });
      const projects = read(listing);
      given.found.delete(column.at);
      return { column, role, projects, lead: scoreOf(projects) - own || 0 };
    })
    .sort((a, b) => b.lead - a.lead);
  const id = columns[columnWith(mapping, 'id')] as Column | undefined;
  const isNamed = id?.says('id', 'project') === true && id.words !== 'lp';
  if (best.lead > WEIGHT.lead + (isNamed && best.role === 'id' ? WEIGHT.word : 0))
    return best.projects;
  // The same numbers in another order explain the ballots just as well, and give them to other projects.
  const isTie =
    best.role === 'id' &&
    best.lead > -WEIGHT.lead &&
    (!isNamed || best.column.says('id')) &&
    best.column.words !== 'lp' &&
    !id?.says('project') &&
    best.column.cells.some((cell, row) => id?.distinct.has(cell) && cell !== id.cells[row]);
  if (!isTie) return first;
  given.found.set(best.column.at, { role: 'keep', doubt: 'holds-ids' });
  return read(listing);
}
