// The wide layout: a column for each project.
import { roughAmount, showsAmount } from '../../cells/amounts.js';
import { ListReader } from '../../cells/lists.js';
import { markKey, markOf, NOT_SHOWN, wordedRank } from '../../cells/marks.js';
import type { ProjectNames } from '../../cells/project-names.js';
import { isNumber, mostly } from '../../cells/shapes.js';
import { says, wordsOf } from '../../cells/words.js';
import { groupBy } from '../../group-by.js';
import type { ColumnMapping, NamedBy } from '../../mapping/mapping.js';
import type { Column, Sample } from '../sample.js';

export interface ProjectColumn {
  readonly column: Column;
  readonly mapping: ColumnMapping;
  /** Its position, or -1 if the header fits several. */
  readonly project: number;
  readonly by?: 'id' | 'title';
}

const holdsVotes = (column: Column): boolean =>
  column.values.length === 0 ||
  column.mostly((value) => markOf(value) !== undefined || roughAmount(value) >= 0);

/** The columns whose headers name a project. */
export function projectColumns(
  { columns }: Sample,
  names: ProjectNames,
  namedBy?: NamedBy,
): ProjectColumn[] {
  const positions = new Map(names.projects.map(({ id }, project) => [id, project]));
  const found = columns.flatMap((column): ProjectColumn[] => {
    const { header, given } = column;
    if (given && given.role !== 'project') return [];
    if (given?.project !== undefined)
      return [{ column, mapping: given, project: positions.get(given.project) ?? -1 }];
    const { projects, by } = names.inHeader(header, namedBy);
    if (projects.length === 0) return given ? [{ column, mapping: given, project: -1 }] : [];
    const mapping: ColumnMapping =
      projects.length > 1
        ? { header, role: 'undecided', doubt: 'same-title' }
        : { header, role: 'project', project: names.projects[projects[0]].id };
    return [{ column, mapping, project: projects.length > 1 ? -1 : projects[0], by }];
  });
  if (found.length === 0) {
    const coded = numberedCodes(columns, names);
    return coded.length > 0 ? coded : labelledIds(columns, names);
  }
  // Beside a project's votes there may be a column for comments on it.
  const voted = new Set(
    found
      .filter(({ column }) => column.values.length > 0 && holdsVotes(column))
      .map(({ project }) => project),
  );
  return found.filter(
    ({ column, project }) =>
      column.given ||
      project < 0 ||
      !voted.has(project) ||
      (column.values.length > 0 && holdsVotes(column)),
  );
}

/**
 * Each project's id after one word of any language, as in `Проект 1`. They are no choices if their cells are
 * marks, or often the same within a row.
 */
function labelledIds(columns: readonly Column[], { projects }: ProjectNames): ProjectColumn[] {
  const partsOf = ({ header }: Column): string[] => /^(\D+?)\s*(\d+)$/.exec(header)?.slice(1) ?? [];
  const placeOf = (column: Column): number =>
    projects.findIndex(({ id }) => id === partsOf(column)[1]);
  const open = columns.filter((column) => !column.given && placeOf(column) >= 0);
  const own = [...groupBy(open, (column) => partsOf(column)[0]).values()].find(
    (some) => some.length === projects.length && new Set(some.map(placeOf)).size === some.length,
  );
  if (own === undefined || own.length < 2) return [];
  const rows = own[0].cells.map((_, row) =>
    own.map(({ cells }) => cells[row]).filter((cell) => markOf(cell) !== false),
  );
  const repeating = rows.filter((cells) => new Set(cells).size < cells.length);
  if (repeating.length < 0.2 * rows.length && !rows.flat().every(markOf)) return [];
  return own.map((column) => ({
    column,
    project: placeOf(column),
    by: 'id',
    mapping: { header: column.header, role: 'project', project: projects[placeOf(column)].id },
  }));
}

/**
 * LimeSurvey's `Q1[SQ001]`. The number could be an id or a place in the list of projects, so it is
 * taken only where both give the same.
 */
function numberedCodes(columns: readonly Column[], { projects }: ProjectNames): ProjectColumn[] {
  const numberOf = ({ header }: Column): number => Number(/[[_]SQ(\d+)]?$/i.exec(header)?.[1]);
  const coded = columns.filter((column) => !column.given && numberOf(column) > 0);
  const isClear =
    coded.length === projects.length &&
    coded.every((column, k) => numberOf(column) === k + 1 && Number(projects[k].id) === k + 1);
  return coded.map((column, k) => ({
    column,
    project: isClear ? k : -1,
    mapping: isClear
      ? { header: column.header, role: 'project', project: projects[k].id, doubt: 'numbered-code' }
      : { header: column.header, role: 'undecided', doubt: 'numbered-code' },
  }));
}

/**
 * Under headers such as `Project 1` or `Q1[1]` the cells may themselves be projects, a choice each.
 * Gives `yes` if they must be, and `maybe` if they could as well be ranks or points.
 */
export function holdChoices(
  marked: readonly ProjectColumn[],
  names: ProjectNames,
): 'yes' | 'maybe' | 'no' {
  const columns = marked.map(({ column }) => column);
  if (marked.some(({ by }) => by !== 'id')) return 'no';
  const lists = new ListReader(names, undefined);
  const values = columns.flatMap((column) => column.values);
  if (values.every((value) => markOf(value) !== undefined)) return 'no';
  const isOwnName = ({ column, project }: ProjectColumn): boolean =>
    column.values.every((value) => names.find(value).projects[0] === project);
  if (!mostly(values, (value) => lists.accepts(value))) return 'no';
  if (!mostly(values, isNumber)) return marked.every(isOwnName) ? 'no' : 'yes';
  const isPacked = columns[0].cells.every((_, row) => {
    const cells = columns.map((column) => column.cells[row]);
    const filled = cells.filter(Boolean);
    return (
      cells.slice(0, filled.length).every(Boolean) &&
      new Set(filled).size === filled.length &&
      !filled.includes('0')
    );
  });
  const isBare = marked.every(
    ({ column, project }) => column.header === names.projects[project]?.id,
  );
  if (isBare && (!isPacked || marked.length === names.projects.length)) return 'no';
  if (marked.length < names.projects.length) return 'yes';
  return isPacked ? 'maybe' : 'no';
}

/** How many of the cells that are no plain mark show their project's cost, less how many do not. */
function costBalance(
  columns: readonly Column[],
  marked: readonly ProjectColumn[],
  { projects }: ProjectNames,
): number {
  let balance = 0;
  marked.forEach(({ project }, k) => {
    const isCost = new Map(
      [...columns[k].distinct].map((value) => [
        value,
        project >= 0 && showsAmount(value, projects[project].cost),
      ]),
    );
    // The first row may give each project's cost under its title.
    for (const value of columns[k].cells.slice(columns[k].cells.length > 1 ? 1 : 0))
      if (markOf(value) !== false && roughAmount(value) !== 0)
        balance += isCost.get(value) ? 1 : -1;
  });
  return balance;
}

/**
 * Stanford's knapsack export has a header more than its voters' rows have cells, so that amounts sit
 * left of their titles. Gives that column if the amounts are the costs only when read so.
 */
export function absentColumn(
  { columns, table, rows }: Sample,
  marked: readonly ProjectColumn[],
  names: ProjectNames,
): Column | undefined {
  const settled = columns.find(({ given }) => given?.role === 'absent');
  const before = columns[marked[0].column.at - 1] as Column | undefined;
  if (settled || !before || before.given || before.at === 0) return settled;
  const isShort = (row: number): boolean => table.grid.filled(row) < columns.length;
  if (!rows.slice(1).every(isShort) || before.values.length === 0) return undefined;
  const [shifted, straight] = [1, 0].map((shift) =>
    costBalance(
      marked.map(({ column }) => columns[column.at - shift]),
      marked,
      names,
    ),
  );
  const holdsAmounts = before.values.every((value) => roughAmount(value) >= 0);
  return holdsAmounts && shifted > 0 && (shifted > straight || /stage/.test(before.words))
    ? before
    : undefined;
}

export interface WideCells {
  readonly approvesByCost?: boolean;
  readonly marks: Record<string, boolean>;
  readonly holdsRanks: boolean;
}

/** What the cells under the projects are. */
export function wideCells(
  columns: readonly Column[],
  marked: readonly ProjectColumn[],
  names: ProjectNames,
): WideCells {
  const values = [...new Set(columns.flatMap(({ distinct }) => [...distinct]))];
  const unknown = values.filter((value) => markOf(value) === undefined && !NOT_SHOWN.test(value));
  const [word, ...others] = new Set(unknown.map(markKey));
  // One word in cells that are otherwise empty or "no" can only be the mark.
  const isMark =
    word !== undefined &&
    others.length === 0 &&
    /^[^\d#=?]{1,30}$/.test(word) &&
    wordedRank(word) === undefined &&
    !values.some(markOf) &&
    names.find(word).projects.length === 0;
  const isRankQuestion = marked.every(
    ({ column }) =>
      says(wordsOf(column.header.replace(/\[.*/s, '')), 'rank') && column.header.includes('['),
  );
  return {
    approvesByCost:
      unknown.length > 0 && costBalance(columns, marked, names) > 0 ? true : undefined,
    marks: isMark ? { [word]: true } : {},
    holdsRanks:
      mostly(unknown, (value) => wordedRank(value) !== undefined) ||
      (isRankQuestion && mostly(unknown, isNumber)),
  };
}
