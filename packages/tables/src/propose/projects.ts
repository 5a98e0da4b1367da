import { normalName } from '@pb/pabulib-io/kit';
import { roughAmount, splitAmount } from '../cells/amounts.js';
import { markOf } from '../cells/marks.js';
import { hasEmail, isNumber, mostly } from '../cells/shapes.js';
import { says, saysOnly, wordsOf } from '../cells/words.js';
import { TABLE_LIMITS } from '../limits.js';
import type { ColumnMapping, Role } from '../mapping/mapping.js';
import type { CsvForm } from '../read/csv.js';
import type { Grid } from '../read/grid.js';
import { Table } from '../read/table.js';
import type { Given } from './given.js';
import { asPersonal } from './personal.js';
import { isPlainProjects, ownColumn } from './plain.js';
import { type Column, type Sample, sampleOf } from './sample.js';

export interface ProjectsProposal {
  readonly columns: readonly ColumnMapping[];
  readonly isPlain: boolean;
  /** 2 if its headers say that it lists projects, 1 if only its content fits, else 0. */
  readonly strength: number;
}

/** A table as it would be cut if it listed projects. */
export interface Listing {
  readonly given: Given;
  readonly form: CsvForm;
  /** At least its first rows. */
  readonly table: Table;
  /** That of its proposal, and 3 more if the user has said what it is. */
  readonly strength: number;
}

export function listingOf(
  given: Given,
  flags: { isOwnFile: boolean; dropPersonal?: boolean },
): Listing {
  return given.forms
    .map((form): Listing => {
      const table = given.tableUnder(form) ?? projectsTableIn(given.source.head(form));
      const { strength } = proposeProjects(table, given, flags);
      return { given, form, table, strength: given.settings.kind ? strength + 3 : strength };
    })
    .reduce((best, other) =>
      (other.strength - best.strength || other.table.header.length - best.table.header.length) > 0
        ? other
        : best,
    );
}

/** The first row that has the headers of projects; else the first as full as most rows. */
function projectsTableIn(grid: Grid): Table {
  const rows = Array.from(
    { length: Math.min(grid.rowCount, 2 * TABLE_LIMITS.titleRows) },
    (_, row) => grid.texts(row),
  );
  const isHeader = (cells: readonly string[]): boolean => {
    const words = cells.map(wordsOf);
    const cost = words.findIndex((own) => says(own, 'cost', 'amount'));
    const isName = (own: string, at: number): boolean =>
      at !== cost && says(own, 'id', 'title', 'project');
    const before = cells.slice(0, cost + 1 < cells.length - 2 ? cost : undefined);
    return cost >= 0 && words.some(isName) && !before.some((cell) => roughAmount(cell) > 0);
  };
  // A narrower table, such as one of budgets, may stand above that of the projects.
  const hinted = rows
    .slice(0, TABLE_LIMITS.titleRows)
    .reduce(
      (best, cells, row) =>
        isHeader(cells) && (best < 0 || (cells.length > rows[best].length && row > best + 1))
          ? row
          : best,
      -1,
    );
  if (hinted >= 0) return new Table(grid, hinted);
  const counts = rows.map((cells) => cells.filter(Boolean).length);
  const usual = [...counts].sort((a, b) => a - b)[counts.length >> 1];
  const first = counts.findIndex((count) => count >= usual);
  // A header may have numbers too, such as those of voters, but not above the costs.
  const isLarge = (cell = ''): boolean => roughAmount(cell) >= 100;
  const isData =
    rows[first]?.some((cell) => roughAmount(cell) >= 0) &&
    !rows[first].some(
      (cell, at) =>
        /^\D+$/.test(cell) && mostly(rows.slice(first + 1), (cells) => isLarge(cells[at])),
    );
  return new Table(grid, isData && first === 0 ? -1 : first);
}

/** @param isOwnFile It was written by `electionSheets`, so its headers mean just what they say. */
export function proposeProjects(
  table: Table,
  given: Given,
  { isOwnFile, dropPersonal }: { isOwnFile: boolean; dropPersonal?: boolean },
): ProjectsProposal {
  const sample = sampleOf(table, given.columns(table, 'projects'), undefined, given.rows);
  const isPlain = isPlainProjects(sample);
  const settled = (role: Role): Column[] => sample.columns.filter((c) => c.given?.role === role);
  let open = sample.columns.filter((column) => !column.given);
  const roles = new Map<Column, Omit<ColumnMapping, 'header'>>();
  function assign(columns: readonly Column[], role: Omit<ColumnMapping, 'header'>): void {
    for (const column of columns) roles.set(column, role);
    open = open.filter((column) => !roles.has(column));
  }

  const costs = settled('cost').length > 0 ? [] : costColumns(open);
  const [cost] = [...settled('cost'), ...costs];
  const rivals = costs.slice(1).filter(({ cells }) => cells.join() !== cost.cells.join());
  if (rivals.length > 0 && cost !== ownColumn([cost], 'cost'))
    assign([cost, ...rivals], { role: 'undecided', doubt: 'holds-costs' });
  else assign(costs.slice(0, 1), { role: 'cost' });
  if (!isOwnFile && cost && roles.get(cost)?.role === 'cost')
    assign(rivals, { role: 'keep', doubt: 'holds-costs' });

  const id = settled('id')[0] ?? (isPlain ? ownColumn(open, 'projectId') : idColumn(open));
  if (id) assign([id], { role: 'id' });
  const people =
    isPlain || isOwnFile || settled('title').length > 0 ? undefined : peopleColumn(open);
  if (people) assign([people], { role: 'personal', doubt: 'holds-names' });
  const own = ownColumn(open, 'title');
  const titles =
    settled('title').length > 0 || (isOwnFile && !own) ? [] : titleColumns(open, isPlain);
  for (const column of isOwnFile ? titles.slice(0, 1) : titles)
    assign([column], { role: 'title', ...(isPlain && column !== own && { name: column.header }) });

  const columns = sample.columns.map(
    (column): ColumnMapping =>
      column.given ?? {
        header: column.header,
        ...(roles.get(column) ?? otherRole(column, sample, isPlain, isOwnFile, dropPersonal)),
      },
  );
  const name = id ?? settled('title')[0] ?? titles[0];
  if (!cost || !name) return { columns, isPlain, strength: 0 };
  const isHinted =
    (cost.given !== undefined || cost.says('cost', 'amount')) &&
    !sample.columns.some((column) => column.says('voter') && column.says('id'));
  const isList = name.isDistinct || name.values.length < 5;
  return { columns, isPlain, strength: isHinted && isList ? 2 : isHinted || isList ? 1 : 0 };
}

/** The likeliest first. Several mean that the table does not tell which it is. */
function costColumns(columns: readonly Column[]): Column[] {
  const hasSign = (value: string): boolean => splitAmount(value).sign !== undefined;
  const amounts = columns.filter(
    (column) =>
      !column.says('id', 'tally', 'time', 'points') &&
      !column.holdsDates &&
      (column.mostly((value) => roughAmount(value) >= 0) || column.values.some(hasSign)) &&
      !column.values.every((value) => markOf(value) !== undefined),
  );
  const own = ownColumn(columns, 'cost');
  const named = amounts.filter((column) => column !== own && column.says('cost'));
  return (
    [
      own ? [own, ...named] : named,
      amounts.filter((column) => column.says('amount')),
      amounts.filter((column) => column.values.some(hasSign)),
      columns.filter((column) => saysOnly(column.words, 'cost', 'amount')).slice(0, 1),
      amounts.filter(
        (column) =>
          !(column.at === 0 && column.isDistinct) &&
          column.mostly((value) => roughAmount(value) >= 100),
      ),
      // With a unit that is not known they are refused, but for that cause.
      columns.filter((column) => column.mostly((value) => /^\d[\d\s.,]{3,} \D{1,6}$/.test(value))),
    ].find(({ length }) => length > 0) ?? []
  );
}

const holdsIds = (column: Column): boolean =>
  column.mostly((value) => value.length <= 40 && !/,|\p{L}{2}\s+\p{L}/u.test(value));

function idColumn(columns: readonly Column[]): Column | undefined {
  const candidates = columns.filter((column) => holdsIds(column) && !column.holdsDates);
  const hasDigits = (column: Column): boolean => column.mostly((value) => /\d/.test(value));
  const isTitled = columns.some((column) => column.says('title'));
  const tests: ((column: Column) => boolean)[] = [
    (column) => column.says('project') && column.says('id') && column.isDistinct,
    // "Lp." numbers the rows of a Polish table, beside the projects' own numbers.
    (column) => saysOnly(column.words, 'id') && column.words !== 'lp',
    (column) => column.says('project') && column.says('id'),
    (column) => saysOnly(column.words, 'project') && (isTitled || hasDigits(column)),
    (column) => column.says('id') && column.isDistinct && !column.says('personal', 'author'),
    (column) =>
      column === columns[0] && column.isDistinct && hasDigits(column) && !column.says('title'),
  ];
  return tests.map((test) => candidates.find(test)).find(Boolean);
}

/** Where no header tells the title, a column of people's names beside one of other short texts. */
function peopleColumn(columns: readonly Column[]): Column | undefined {
  if (columns.some((column) => column.says('title', 'project', 'author'))) return undefined;
  const isNames = (column: Column): boolean =>
    column.values.length > 1 &&
    column.values.every((value) => /^\p{Lu}\p{Ll}+ \p{Lu}[\p{Ll}-]+$/u.test(value));
  const texts = columns.filter(
    (column) => column.isDistinct && column.mostly((value) => /^\p{L}{2}.{0,60}[^.]$/u.test(value)),
  );
  return texts.some((column) => !isNames(column)) ? texts.find(isNames) : undefined;
}

/** The title first, and then the same in other languages, as Decidim has them. */
function titleColumns(columns: readonly Column[], isPlain: boolean): Column[] {
  const texts = columns.filter(
    (column) =>
      column.values.length > 0 &&
      !column.says('author', 'category', 'district', 'id', 'feasibility') &&
      !/taxonom|related|scope|space|component/.test(column.words),
  );
  const isWordy = (column: Column): boolean =>
    column.isDistinct && column.mostly((value) => /\p{L}{2}/u.test(value) && !hasEmail(value));
  const title =
    ownColumn(columns, 'title') ??
    texts.find((column) => column.says('title') && saysOnly(column.words, 'title', 'project')) ??
    texts.find((column) => column.says('title') && isWordy(column)) ??
    texts.find((column) => column.says('project') && isWordy(column)) ??
    texts.find((column) => column.says('title')) ??
    (isPlain ? undefined : texts.find(isWordy));
  if (title === undefined) return [];
  const stem = (column: Column): string => column.words.replace(/ [a-z]{2}( [a-z]{2})?$/, '');
  return [title, ...texts.filter((column) => column !== title && stem(column) === stem(title))];
}

function otherRole(
  column: Column,
  { columns }: Sample,
  isPlain: boolean,
  isOwnFile: boolean,
  dropPersonal = false,
): Omit<ColumnMapping, 'header'> {
  const { header, values, words } = column;
  if (header === '' && values.length === 0) return { role: 'ignore' };
  const isMarked = values.length > 0 && values.every((value) => markOf(value) !== undefined);
  const isContact = column.mostly(hasEmail) || /mail|phone|telefon/.test(words);
  if ((column.says('author') || isContact) && !isMarked && !isOwnFile)
    return asPersonal(column, isPlain && !dropPersonal);
  if (isOwnFile) return { role: 'keep' };
  if (saysOnly(words, 'selected') && isMarked && !values.every(isNumber)) {
    // In Consul's export it says whether a project went on the ballot.
    if (columns.some((other) => other.says('feasibility'))) return { role: 'on-ballot' };
    if (normalName(header) === 'selected')
      return { role: 'keep', name: `${header} (as given)`, doubt: 'selected' };
  }
  const name = isPlain ? undefined : ownNameOf(column);
  const isFree = !columns.some((other) => normalName(other.header) === name);
  return name && isFree ? { role: 'keep', name } : { role: 'keep' };
}

/** The format's name for a column that counts or comparisons make use of. */
function ownNameOf({ words }: Column): string | undefined {
  if (words === 'confirmed votes') return 'votes';
  return (['category', 'district'] as const).find((hint) => saysOnly(words, hint));
}
