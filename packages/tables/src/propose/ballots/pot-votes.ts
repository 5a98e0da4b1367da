// What the tables and columns of ballots say of pots.
import { ListReader } from '../../cells/lists.js';
import { fitsPot, nameWithin, partsOf } from '../../cells/pot-names.js';
import { ProjectNames } from '../../cells/project-names.js';
import { numbersIn, says, wordsOf } from '../../cells/words.js';
import type { ColumnMapping } from '../../mapping/mapping.js';
import type { Table } from '../../read/table.js';
import { locateBallots } from './ballots-header.js';
import type { Given } from '../given.js';
import type { Column } from '../sample.js';

const SAMPLE_ROWS = 200;

export function namesOfPot(names: ProjectNames, pot?: string): ProjectNames {
  const own = names.projects.filter(
    (project) => pot !== undefined && fitsPot(pot, project.pot ?? ''),
  );
  return own.length > 0 ? new ProjectNames(own, names.hasOwnIds) : names;
}

/** The pot that a table is named for, unless it has votes for others too, as a polling station's does. */
export function potOfTable(given: Given, names: ProjectNames): string | undefined {
  const pot = nameWithin(given.source.label, names.pots);
  if (pot === undefined) return undefined;
  const own = namesOfPot(names, pot);
  const { table } = locateBallots(given, own);
  const [here, anywhere] = [own, names].map((some) => readCells(table, some));
  const sharing = names.potsSharing('id');
  // A column of small numbers, such as those of the ballots, may well run over the ids of all pots.
  const holdsVotes = (at: number): boolean => {
    const words = wordsOf(table.header[at]);
    return (
      says(words, 'project') ||
      !says(words, 'id', 'voter', 'ballot', 'trait', 'points', 'rank', 'count') ||
      numbersIn(words).length > 0
    );
  };
  return sharing.has(pot) || !anywhere.some((count, at) => count > here[at] && holdsVotes(at))
    ? pot
    : undefined;
}

/** For each column, how many of its first cells name projects, its header among them. */
function readCells({ grid, header, firstRow }: Table, names: ProjectNames): number[] {
  const lists = new ListReader(names, undefined);
  const rows = Array.from(
    { length: Math.min(SAMPLE_ROWS, grid.rowCount - firstRow) },
    (_, k) => firstRow + k,
  );
  const isWide = header.filter((name) => names.inHeader(name).projects.length > 0).length > 1;
  return header.map((name, at) =>
    isWide
      ? Number(names.inHeader(name).projects.length > 0)
      : rows.filter((row) => lists.accepts(grid.text(row, at))).length,
  );
}

/** Where ids or titles repeat between pots, a column's header or a cell of the row says which is meant. */
export function withPotsOfColumns(
  mappings: readonly ColumnMapping[],
  columns: readonly Column[],
  names: ProjectNames,
  isLong: boolean,
): ColumnMapping[] {
  const { pots } = names;
  const repeat = names.potsSharing('id').size + names.potsSharing('title').size > 0;
  const hints = [...new Set([...pots, ...pots.flatMap(partsOf)])];
  const votes = mappings.filter(({ role }) => role === 'vote');
  return mappings.map((mapping, at) => {
    const { header, role, doubt } = mapping;
    const column = columns[at];
    const numbers = numbersIn(wordsOf(header));
    // Each pot's choices are numbered from the first.
    const rank =
      mapping.rank ??
      (votes.length > 1 && numbers.length === 1 && (role === 'vote' || role === 'points')
        ? numbers[0]
        : undefined);
    const pot = repeat && !column.given ? nameWithin(header, hints) : undefined;
    if (role === 'vote' || role === 'points')
      return {
        ...mapping,
        ...(rank !== undefined && !nameWithin(header, hints)?.match(/\d/) && { rank }),
        ...(pot && role === 'vote' && { pot }),
      };
    if (pot && (doubt === 'same-title' || role === 'project')) {
      const own = namesOfPot(names, pot);
      const [project, other] = own.inHeader(header).projects;
      if (project !== undefined && other === undefined)
        return {
          header,
          role: 'project',
          project: own.projects[project].id,
          pot: own.projects[project].pot,
        };
    }
    if (role === 'project' && !column.given) {
      const [project] = names.inHeader(header).projects;
      if (repeat && project !== undefined) return { ...mapping, pot: names.projects[project].pot };
    }
    const namesPots =
      !column.given &&
      role === 'keep' &&
      column.mostly((value) => hints.some((hint) => fitsPot(value, hint)));
    return namesPots && votes.length > 0 && (repeat || (isLong && column.says('pot')))
      ? { header, role: 'pot' }
      : mapping;
  });
}
