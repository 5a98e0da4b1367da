// Which tables and columns say the pots of a vote, and their budgets.
import { roughAmount } from '../cells/amounts.js';
import { looseKey, nameWithin, potNameOf } from '../cells/pot-names.js';
import { saysOnly } from '../cells/words.js';
import type { ColumnMapping, Role, TableMapping } from '../mapping/mapping.js';
import { Table } from '../read/table.js';
import type { Given } from './given.js';
import { type Listing, proposeProjects } from './projects.js';
import { type Column, sampleOf } from './sample.js';

/** A table with its cells, as it would be read if it listed projects. */
interface Candidate extends Listing {
  readonly columns: readonly Column[];
  readonly roles: readonly ColumnMapping[];
}

/** One way to read a table as budgets. */
interface Budgets {
  readonly table?: Candidate;
  readonly keys: readonly Column[];
  readonly amounts: readonly Column[];
  readonly names: readonly string[];
}

export interface FoundPots {
  readonly budgets?: { readonly given: Given; readonly mapping: TableMapping };
  /** Whether the tables state a budget for each. */
  readonly areClear: boolean;
  /** Gives the tables of projects their pots. */
  settle(): void;
}

const MOST = { pots: 500, columns: 8 };
/** The part of the projects whose pots the budgets must name. The others are then refused by row. */
const NAMED = 0.6;

/** @param known The names of pots whose budgets are given otherwise. */
export function findPots(listings: readonly Listing[], known: readonly string[]): FoundPots {
  const tables = listings
    .filter(({ given }) => !given.source.isHidden || given.settings.kind)
    .map(candidateOf);
  const lists = tables.filter(isList).sort((a, b) => b.strength - a.strength);
  const readings = [
    ...(tables.length > 2 ? tables.map(evenlyCut).flatMap(budgetsIn) : []),
    { keys: [], amounts: [], names: known },
  ];
  const best = readings
    .flatMap((budgets) =>
      matchesOf(
        budgets,
        lists.filter((list) => list.given !== budgets.table?.given),
      ),
    )
    .sort((a, b) => b.score - a.score)
    .at(0);
  const stated = tables
    .filter(({ given }) => given.settings.kind === 'budgets')
    .map(evenlyCut)
    .at(0);
  const budgets = best?.budgets.table
    ? best.budgets
    : stated && (budgetsIn(stated)[0] ?? { table: stated, keys: [], amounts: [], names: [] });
  const mapped = budgets?.table && {
    given: budgets.table.given,
    mapping: budgetsMapping(budgets.table, budgets),
  };
  if (best) return { budgets: mapped, areClear: true, settle: best.settle };

  const others = lists.filter((list) => list.given !== stated?.given);
  const sheets = sheetsOf(others.filter(({ strength }) => strength >= 2));
  if (sheets.length > 1)
    return { budgets: mapped, areClear: false, settle: () => settleSheets(sheets, []) };
  const list = others.at(0);
  const beside = list && budgetBeside(list);
  return {
    budgets: mapped,
    areClear: beside?.amount.says('amount') === true,
    settle() {
      if (list === undefined) return;
      if (beside) list.given.found.set(beside.amount.at, { role: 'budget' });
      settleColumns(list, beside?.columns ?? keysByHeaders(list));
    },
  };
}

/** The ways in which projects could be in the pots that have these budgets. One that explains more rows of both tables scores higher. */
function matchesOf(
  budgets: Budgets,
  lists: readonly Candidate[],
): { budgets: Budgets; score: number; settle: () => void }[] {
  const keys = new Set(budgets.names.map(looseKey));
  const rows = Math.max(budgets.names.length, budgets.table?.table.rowCount ?? 0);
  const match = (
    { strength }: Candidate,
    pots: readonly string[],
    settle: () => void,
    isInOrder = true,
  ): ReturnType<typeof matchesOf> => {
    const named = pots.map(looseKey).filter((key) => keys.has(key));
    const [found, part] = [new Set(named).size, named.length / pots.length];
    return found > 1 && 2 * found >= keys.size - 1 && part >= NAMED
      ? [
          {
            budgets,
            settle,
            score:
              strength + part + found / rows + (budgets.amounts.length + Number(isInOrder)) / 100,
          },
        ]
      : [];
  };
  const potOf = ({ given }: Candidate): string =>
    nameWithin(given.source.label, budgets.names) ?? '';
  const sheets = sheetsOf(lists, lists.find(potOf));
  return [
    ...lists
      .filter((list) => keys.size > 0 && isBudgetOf(budgets, list))
      .flatMap((list) =>
        keysOf(list).flatMap((columns) =>
          match(
            list,
            namesIn(columns),
            () => settleColumns(list, columns),
            columns[0].distinct.size >= (columns.at(1)?.distinct.size ?? 0) &&
              !columns.at(1)?.says('district'),
          ),
        ),
      ),
    ...(sheets.length > 1
      ? match(sheets[0], sheets.map(potOf), () => settleSheets(sheets, budgets.names))
      : []),
  ];
}

function candidateOf(listing: Listing): Candidate {
  const { given, form, table: head, strength } = listing;
  const table = strength >= 2 ? new Table(given.source.whole(form), head.headerRow) : head;
  const { columns } = sampleOf(table, given.columns(table, 'projects'));
  return {
    ...listing,
    table,
    columns,
    roles: proposeProjects(table, given, { isOwnFile: false }).columns,
  };
}

/** A table of two columns may be cut at its amounts' commas as well as at its separator, but then not its header. */
function evenlyCut(table: Candidate): Candidate {
  const { given } = table;
  const isEven = (form: Listing['form']): boolean => {
    const grid = given.source.head(form);
    return Array.from({ length: grid.rowCount }).every(
      (_, row) => grid.width(row) > 1 && grid.width(row) === grid.width(0),
    );
  };
  const form = given.source.isSheet || isEven(table.form) ? undefined : given.forms.find(isEven);
  return form
    ? candidateOf({
        ...table,
        form,
        table: given.tableUnder(form) ?? new Table(given.source.head(form), 0),
        strength: 0,
      })
    : table;
}

const withRole = ({ columns, roles }: Candidate, ...wanted: Role[]): Column[] =>
  columns.filter(({ at }) => wanted.includes(roles[at].role));
const isAmount = (column: Column): boolean =>
  column.mostly((value) => roughAmount(value) >= 0) &&
  column.values.some((value) => roughAmount(value) > column.cells.length);
const typical = ({ values }: Column): number =>
  values
    .map(roughAmount)
    .filter((amount) => amount >= 0)
    .sort((a, b) => a - b)[values.length >> 1] ?? 0;

/** Ballots have no costs, or else no titles of their own. */
function isList(table: Candidate): boolean {
  const costs = withRole(table, 'cost', 'undecided');
  const isNamed =
    costs.some((cost) => cost.says('cost', 'amount')) ||
    withRole(table, 'title').some(({ isDistinct }) => isDistinct);
  return (
    table.given.settings.kind === 'projects' ||
    (table.given.settings.kind === undefined &&
      costs.length > 0 &&
      isNamed &&
      !table.columns.some((column) => column.says('voter') && column.says('id')))
  );
}

/** A pot has more money than a typical project costs, and there are fewer pots than projects. */
function isBudgetOf({ amounts, names }: Budgets, list: Candidate): boolean {
  const costs = withRole(list, 'cost', 'undecided').map(typical);
  return (
    amounts.length === 0 ||
    (names.length <= list.table.rowCount + 1 &&
      (amounts[0].says('amount') || Math.max(...amounts.map(typical)) >= Math.min(...costs)))
  );
}

const namesIn = (columns: readonly Column[]): string[] =>
  columns[0].cells.map((_, row) => potNameOf(columns.map(({ cells }) => cells[row])));

/** Single columns, and then pairs, with the one that has more values first. */
function onesAndPairs(columns: readonly Column[]): Column[][] {
  const some = columns.toSorted((a, b) => b.distinct.size - a.distinct.size).slice(-MOST.columns);
  return [
    ...some.map((column) => [column]),
    ...some.flatMap((a) => some.filter((b) => b !== a).map((b) => [a, b])),
  ];
}

/** The columns of a table of projects that could say the pot. */
function keysOf(list: Candidate): Column[][] {
  const settled = withRole(list, 'pot');
  if (settled.length > 0) return [settled, settled.toReversed()];
  return onesAndPairs(
    withRole(list, 'keep').filter(
      ({ given, distinct }) => !given && distinct.size > 1 && distinct.size <= MOST.pots,
    ),
  );
}

function keysByHeaders(list: Candidate): Column[] {
  const open = keysOf(list).flatMap((columns) => (columns.length === 1 ? columns : []));
  const [pot, district, size] = (['pot', 'district', 'size'] as const).map((hint) =>
    open.find((column) => column.says(hint)),
  );
  return pot && (!district || pot.distinct.size >= district.distinct.size)
    ? [pot]
    : [district, pot ?? size].filter((own) => own !== undefined);
}

function budgetsIn(table: Candidate): Budgets[] {
  const { kind = 'budgets' } = table.given.settings;
  if (kind !== 'budgets' || table.table.rowCount > MOST.pots) return [];
  const given = table.given.columns(table.table, 'budgets');
  const settled = (role: Role): Column[] =>
    table.columns.filter(({ at }) => given[at]?.role === role);
  const open = table.columns.filter(({ at, values }) => !given[at] && values.length > 0);
  const all = open.filter(
    (column) => isAmount(column) && !column.says('id', 'count', 'voter', 'time'),
  );
  const byLikeliness = all.toSorted(
    (a, b) => Number(b.says('amount')) - Number(a.says('amount')) || typical(b) - typical(a),
  );
  const [amount, rival] = settled('budget').length > 0 ? settled('budget') : byLikeliness;
  if (amount === undefined) return [];
  const isOfProjects = open.some(
    (column) =>
      saysOnly(column.words, 'project', 'id', 'title') &&
      column.says('project') &&
      column.isDistinct,
  );
  if (table.given.settings.kind === undefined && amount.says('cost') && isOfProjects) return [];
  const choices =
    settled('pot').length > 0
      ? [settled('pot')]
      : onesAndPairs(open.filter((column) => !all.includes(column)));
  const sizes =
    settled('budget').length > 0
      ? settled('budget')
      : all.filter((column) => !column.says('total'));
  // Of two columns that could both be the budgets, only the user knows which holds.
  const isClear =
    settled('budget').length === 1 ||
    rival === undefined ||
    (amount.says('amount') && !rival.says('amount')) ||
    10 * typical(rival) < typical(amount);
  return choices
    .flatMap((keys): Budgets[] => [
      { table, keys, amounts: isClear ? [amount] : [], names: namesIn(keys).filter(Boolean) },
      ...(sizes.length > 1 && keys.length === 1
        ? [
            {
              table,
              keys,
              amounts: sizes,
              names: sizes.flatMap(({ header, cells }) =>
                namesIn(keys)
                  .filter((_, row) => cells[row])
                  .map((name) => potNameOf([name, header])),
              ),
            },
          ]
        : []),
    ])
    .filter(({ names }) => new Set(names).size >= 0.8 * names.length || names.length < 5);
}

function budgetsMapping(
  { given, form, table }: Candidate,
  { keys, amounts }: Budgets,
): TableMapping {
  const settled = given.columns(table, 'budgets');
  const columns = table.header.map((header, at): ColumnMapping => {
    const place = keys.findIndex((key) => key.at === at);
    if (place >= 0) return settled[at] ?? { header, ...potRole(place, keys.length) };
    // A column that is named as a key of Pabulib's META is that key for each pot.
    const role = amounts.some((amount) => amount.at === at)
      ? 'budget'
      : /^[a-z]+(_[a-z]+)+$|^rule$/.test(header)
        ? 'keep'
        : 'ignore';
    return settled[at] ?? { header, role };
  });
  return given.finish(table, form, { kind: 'budgets', columns });
}

const potRole = (place: number, count: number): Omit<ColumnMapping, 'header'> =>
  count > 1 ? { role: 'pot', rank: place + 1 } : { role: 'pot' };

function settleColumns(list: Candidate, columns: readonly Column[]): void {
  list.given.settings = { ...list.given.settings, kind: 'projects' };
  if (withRole(list, 'pot').length === 0)
    columns.forEach(({ at }, k) => list.given.found.set(at, potRole(k, columns.length)));
}

/** The tables that have the headers of the likeliest. */
function sheetsOf(
  lists: readonly Candidate[],
  like: Candidate | undefined = lists[0],
): Candidate[] {
  const headerOf = ({ table }: Candidate): string => table.header.map(looseKey).join('\n');
  return lists.filter(
    (list) => list.given.settings.kind === 'projects' || headerOf(list) === headerOf(like),
  );
}

/** A sheet's pot is one with a budget, or else its name without the words that all of them have. */
function settleSheets(sheets: readonly Candidate[], names: readonly string[]): void {
  const labels = sheets.map(({ given }) =>
    given.source.label.split(/[\s_]+|(?<=\S{2})-(?=proje)|(?<=proje\S*)-/i),
  );
  const isShared = (word: string): boolean => labels.every((words) => words.includes(word));
  sheets.forEach(({ given }, k) => {
    const { label } = given.source;
    const pot =
      given.settings.pot ??
      nameWithin(label, names) ??
      (labels[k].filter((word) => !isShared(word)).join(' ') || label);
    given.settings = { ...given.settings, kind: 'projects', pot };
  });
}

/** A column of amounts that has one value for each pot, and the columns that say the pot. */
function budgetBeside(list: Candidate): { amount: Column; columns: Column[] } | undefined {
  const amounts = withRole(list, 'cost', 'undecided', 'keep', 'budget').filter(isAmount);
  const isHinted = (columns: readonly Column[]): number =>
    Number(columns[0].says('pot', 'district'));
  const keys = keysOf(list)
    .filter((columns) => !columns.some((column) => amounts.includes(column)))
    .sort((a, b) => a.length - b.length || isHinted(b) - isHinted(a));
  const found = amounts.flatMap((amount) =>
    keys.flatMap((columns) => {
      const groups = new Map<string, Set<number>>();
      namesIn(columns).forEach((name, row) => {
        if (name !== '' && amount.cells[row] !== '')
          groups.set(
            name,
            (groups.get(name) ?? new Set<number>()).add(roughAmount(amount.cells[row])),
          );
      });
      const rows = namesIn(columns).filter(Boolean).length;
      const faults = [...groups.values()].filter(({ size }) => size > 1).length;
      const isApt =
        groups.size > 1 &&
        groups.size < rows &&
        amounts.length > 1 &&
        !amount.says('cost') &&
        (amount.says('amount')
          ? 2 * faults < groups.size
          : faults === 0 &&
            typical(amount) >= Math.min(...amounts.map(typical)) &&
            3 * groups.size < 2 * rows);
      return isApt ? { amount, columns, faults: faults / groups.size } : [];
    }),
  );
  return found.sort((a, b) => a.faults - b.faults)[0];
}
