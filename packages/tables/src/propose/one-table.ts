// A table that holds both the projects and the votes for them. The mapping then has it twice.
import { LIMITS } from '@pb/pabulib-io';
import { roughAmount } from '../cells/amounts.js';
import { isNumber } from '../cells/shapes.js';
import { TABLE_LIMITS } from '../limits.js';
import { columnsWith, type Role, type TableMapping } from '../mapping/mapping.js';
import { Table } from '../read/table.js';
import { turnedCut } from './ballots/cuts.js';
import type { Given } from './given.js';
import type { Projects } from './naming.js';
import type { Listing } from './projects.js';
import { groupsOf } from './readings/evidence.js';
import { type Column, sampleOf } from './sample.js';

/** Turned, each voter is a column of the mapping. */
const MOST_VOTERS = 2000;

type Read = (listing: Listing) => Projects;

/** Gives the projects, and the same table as one of ballots. */
export function asOneTable(
  listing: Listing,
  read: Read,
): { projects: Projects; ballots: Given } | undefined {
  const { given } = listing;
  const ballots = given.asBallots();
  const projects =
    withRowForEachVote(listing, ballots, read) ??
    withVoters(listing, ballots, read) ??
    withRowOfCosts(listing, ballots, read);
  return projects && { projects, ballots };
}

/** Each row is a vote, with its project's title and cost. */
function withRowForEachVote(listing: Listing, ballots: Given, read: Read): Projects | undefined {
  const { given, form } = listing;
  const table = new Table(given.source.whole(form), listing.table.headerRow);
  const { columns } = sampleOf(table, []);
  const describing = (key: Column): Column[] => {
    const pairs = groupsOf(key).flatMap((rows) => rows.slice(1).map((row, k) => [rows[k], row]));
    return columns.filter(
      ({ cells }) => pairs.filter(([a, b]) => cells[a] !== cells[b]).length <= 0.1 * pairs.length,
    );
  };
  const isCost = (column: Column): boolean =>
    column.distinct.size > 1 &&
    !column.holdsDates &&
    column.mostly((value) => roughAmount(value) >= (column.says('cost', 'amount') ? 0 : 100));
  const isTitle = (column: Column, key: Column): boolean =>
    column.distinct.size >= 0.8 * key.distinct.size &&
    column.mostly((value) => /\p{L}{3}/u.test(value) && !/@|^\S+\d$|^\d/.test(value));
  // A voter's id fixes numbers too, such as a postcode, but no price with a title.
  const fitOf = (key: Column): number => {
    const own = describing(key).filter((other) => other.values.length >= 0.9 * key.values.length);
    const costs = own.filter((other) => other !== key && isCost(other));
    const signs = [
      costs.some((cost) => cost.says('cost', 'amount') || cost.mostly((value) => !isNumber(value))),
      own.some((other) => isTitle(other, key)),
    ];
    return costs.length === 0 ? 0 : signs.filter(Boolean).length;
  };
  const key = columns
    .filter((own) => own.isFilled && own.distinct.size > 1 && own.distinct.size < own.values.length)
    .map((column) => ({ column, fit: fitOf(column) }))
    .filter(({ fit }) => fit > 0)
    .sort((a, b) => b.fit - a.fit || b.column.distinct.size - a.column.distinct.size)
    .at(0)?.column;
  if (key === undefined || table.headerRow < 0) return undefined;
  const { grid } = table;
  const firsts = new Map<string, number>();
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    const name = grid.text(row, key.at);
    if (name !== '' && !firsts.has(name) && firsts.set(name, row).size > LIMITS.projects)
      return undefined;
  }
  const own = describing(key).filter(({ values }) => values.length > 0);
  for (const { at } of columns.filter((column) => !own.includes(column)))
    given.found.set(at, { role: 'ignore' });
  given.rows = [...firsts.values()];
  // Some exports begin each project with a row that is no vote.
  const isHeading = new Set(given.rows);
  if (
    columns.some(
      ({ at, values }) => values.length > 0 && given.rows?.every((row) => grid.isBlank(row, at)),
    )
  )
    ballots.rows = Array.from({ length: table.rowCount }, (_, k) => table.firstRow + k).filter(
      (row) => !isHeading.has(row),
    );
  given.settings = { ...given.settings, repeatsProjects: true, where: [] };
  const projects = read(listing);
  const mapping = projects.tables.get(given) as TableMapping;
  const [name] = [...columnsWith(mapping, 'id'), ...columnsWith(mapping, 'title')];
  for (const { at } of own) ballots.found.set(at, { role: at === name ? 'vote' : 'ignore' });
  ballots.settings = { ...form, headerLine: table.headerLine, ...ballots.settings };
  return projects;
}

/** Each project's row goes on with a cell for each voter. */
function withVoters(listing: Listing, ballots: Given, read: Read): Projects | undefined {
  const { given, form, table, strength } = listing;
  if (strength === 0 || table.rowCount > LIMITS.projects) return undefined;
  const before = ballots.settings;
  const { votersAreColumns, ...settings } = before;
  ballots.settings = { ...settings, layout: undefined };
  const cut = votersAreColumns !== false && turnedCut(ballots, { form }, read(listing).names);
  ballots.settings = before;
  if (!cut) return undefined;
  for (const at of cut.voters) given.found.set(at, { role: 'ignore' });
  const { grid, firstRow, rowCount } = cut.table;
  ballots.rows = Array.from({ length: rowCount }, (_, k) => firstRow + k).filter(
    (row) => given.found.get(grid.line(row) - 1)?.role === 'ignore',
  );
  ballots.settings = { ...cut.form, headerLine: cut.table.headerLine, ...settings };
  return read(listing);
}

/** A column for each project, with the costs in a row under the titles. Turned, that lists the projects. */
function withRowOfCosts({ given }: Listing, ballots: Given, read: Read): Projects | undefined {
  const { source } = given;
  for (const plain of ballots.forms) {
    const head = source.head(plain);
    const isCost = (cell: string): boolean => roughAmount(cell) >= 100;
    const rows = Array.from({ length: Math.min(head.rowCount, TABLE_LIMITS.titleRows) }, (_, row) =>
      head.texts(row),
    );
    const costRow = rows.findIndex(
      (cells) => cells.filter(isCost).length > Math.max(1, cells.length / 2),
    );
    if (costRow < 1 || source.whole(plain).rowCount > MOST_VOTERS) continue;
    const form = { ...plain, votersAreColumns: true };
    const grid = source.whole(form);
    const table = new Table(grid, 0);
    const places = [...rows[costRow].keys()].filter((at) => isCost(rows[costRow][at]));
    // The rows above the costs that are as full as they are name the projects.
    const roleOf = (row: number): Role => {
      const cells = places.map((at) => rows[row]?.[at] ?? '');
      if (row >= costRow || new Set(cells).size < cells.length || cells.includes(''))
        return row === costRow ? 'cost' : 'ignore';
      return cells.every((cell) => /^\S{0,8}\d$/.test(cell)) ? 'id' : 'title';
    };
    if (places[0] === 0 || rows.every((_, row) => !['id', 'title'].includes(roleOf(row)))) continue;
    table.header.forEach((_, at) => given.found.set(at, { role: roleOf(at) }));
    given.settings = { ...given.settings, ...form, skipRows: [], keepRows: [], where: [] };
    ballots.settings = { ...plain, ...ballots.settings, votersAreColumns: false, layout: 'wide' };
    return read({ given, form, table, strength: 1 });
  }
  return undefined;
}
