import { inputError, optionError, phrase } from '@pb/language';
import type { BallotType } from '@pb/model';
import { oneOf, quote } from '@pb/model/kit';
import { filterOn } from '../mapping/filter.js';
import {
  type ColumnMapping,
  formOf,
  type Layout,
  LAYOUTS,
  type Mapping,
  type Role,
  ROLES,
  type TableKind,
  type TableMapping,
} from '../mapping/mapping.js';
import { checkedMapping } from '../mapping/parse.js';
import { type CsvForm, SEPARATORS } from '../read/csv.js';
import { Table } from '../read/table.js';
import { digestOf, type Source, type Tables } from '../read/tables.js';

/** A part of a mapping that the user settles. Without `table` it holds for each table that it fits. */
export interface Correction extends Partial<Omit<TableMapping, 'columns'>> {
  /** By header or by letter. */
  readonly columns?: Readonly<
    Record<string, Pick<ColumnMapping, 'role' | 'project' | 'rank' | 'pot'>>
  >;
}

export interface MappingOptions {
  /** A saved mapping. Only what it leaves open is proposed. */
  readonly mapping?: Mapping;
  /** They overrule `mapping`, and a later one overrules an earlier one. */
  readonly corrections?: readonly Correction[];
  /** Default: told from the content. */
  readonly layout?: Layout;
  /** Default: `approval`, or `scoring` with a points column, or `ordinal` with ranks. */
  readonly ballotType?: BallotType;
  /** Leaves out columns that identify a person also from plain tables, which otherwise keep them. */
  readonly dropPersonal?: boolean;
  /**
   * Whether the tables are a vote with several pots; with `detect` they are if they state several budgets.
   * Default: only if the mapping or a correction names a pot.
   */
  readonly hasPots?: boolean | 'detect';
}

type Settings = Partial<Omit<TableMapping, 'columns'>>;

/** Fields that make sense for one table only. */
const OF_ONE_TABLE = [
  'kind',
  'pot',
  'votersAreColumns',
  'separator',
  'headerLine',
  'skipRows',
  'keepRows',
] as const;

/** Roles without which a table's votes or projects are the same. */
const DISPENSABLE: readonly Role[] = ['keep', 'personal', 'ignore', 'undecided', 'row-total'];

const DECISIVE: readonly Role[] = ['cost', 'budget', 'vote', 'project', 'points', 'rank', 'mark'];

/** What the user has settled of one table. */
export class Given {
  settings: Settings;

  constructor(
    readonly source: Source,
    private readonly saved: TableMapping | undefined,
    private readonly corrections: readonly Correction[],
    private readonly used: Set<string>,
    /** If the saved mapping has the table as one of projects and as one of ballots, the second. */
    private readonly savedBallots?: TableMapping,
  ) {
    const joined = <Item>(of: (part: Settings) => readonly Item[] | undefined): Item[] =>
      [saved ?? {}, ...corrections].flatMap((part) => of(part) ?? []);
    // Saved lines hold for other content only as long as nobody names others.
    const isStale = saved?.digest !== undefined && saved.digest !== digestOf(source, formOf(saved));
    const isRenewed = corrections.some(({ skipRows, keepRows }) => skipRows ?? keepRows);
    const linesOf = (field: 'skipRows' | 'keepRows'): number[] =>
      joined((part) => (part === saved && isStale && isRenewed ? [] : part[field]));
    const defined = joined((part) => Object.entries(part)).filter(([, own]) => own !== undefined);
    this.settings = {
      ...(Object.fromEntries(defined) as Settings),
      marks: Object.fromEntries(joined(({ marks = {} }) => Object.entries(marks))),
      markPoints: Object.fromEntries(joined(({ markPoints = {} }) => Object.entries(markPoints))),
      where: joined(({ where }) => where),
      skipRows: linesOf('skipRows'),
      keepRows: linesOf('keepRows'),
      digest: isStale && !isRenewed ? saved.digest : undefined,
    };
  }

  /** The same table again, for one that has the votes beside the projects. */
  asBallots(): Given {
    const corrections = this.corrections.map((own) => ({ ...own, kind: undefined }));
    const ballots = new Given(this.source, this.savedBallots, corrections, this.used);
    ballots.settings = { ...ballots.settings, kind: 'ballots' };
    return ballots;
  }

  /** In a table with projects and votes, the rows that show this kind. */
  rows?: readonly number[];

  /** What the proposal has found out of its columns, by their places. It holds where nothing is settled. */
  readonly found = new Map<number, Omit<ColumnMapping, 'header'>>();

  /** The ways in which the source may be split into cells. */
  get forms(): CsvForm[] {
    const { separator, endsRow, votersAreColumns } = this.settings;
    const turned = votersAreColumns && { votersAreColumns };
    if (this.source.isSheet) return [{ separator: '', ...turned }];
    if (turned && separator === undefined) {
      // Turned, the cells fit under any separator, so it is the one that cuts the rows into most.
      const cellsOf = (own: CsvForm['separator']): number => {
        const grid = this.source.head({ separator: own });
        return grid.rowCount > 0 ? grid.width(grid.rowCount >> 1) : 0;
      };
      return [
        { separator: SEPARATORS.reduce((a, b) => (cellsOf(b) > cellsOf(a) ? b : a)), ...turned },
      ];
    }
    return separator === undefined
      ? SEPARATORS.map((own) => ({ separator: own }))
      : [{ separator, endsRow, ...turned }];
  }

  /** The first rows under the header line that was given, if one was. */
  tableUnder(form: CsvForm): Table | undefined {
    const { headerLine } = this.settings;
    if (headerLine === undefined) return undefined;
    const table = Table.atLine(this.source.head(form), headerLine);
    if (table) return table;
    throw inputError(phrase('mapping.noHeaderRow', { headerLine }), {
      file: this.source.name,
    });
  }

  /** For each column of the table, its mapping if that is settled. */
  columns(table: Table, kind: keyof typeof ROLES): (ColumnMapping | undefined)[] {
    const left = this.saved?.kind === kind ? [...(this.saved.columns ?? [])] : [];
    const columns = table.header.map((header): ColumnMapping | undefined => {
      const at = left.findIndex((column) => column.header === header);
      const [column] = at < 0 ? [] : left.splice(at, 1);
      return column?.role === 'undecided' ? undefined : column;
    });
    for (const [name, own] of this.corrections.flatMap((c) => Object.entries(c.columns ?? {}))) {
      const at = table.columnNamed(name);
      if (at >= 0 && own.role in ROLES[kind])
        columns[at] = { header: table.header[at], ...own, isConfirmed: true };
    }
    return columns.map((own, at) => {
      const found = this.found.get(at);
      return own ?? (found && { header: table.header[at], ...found });
    });
  }

  /** Whoever looks at the workbook does not see a hidden column, so to count by one is in doubt. */
  private withHidden(
    table: Table,
    columns: readonly ColumnMapping[],
    kind: TableKind,
  ): ColumnMapping[] {
    const settled =
      table.grid.hiddenColumns.length > 0 ? this.columns(table, kind as 'ballots') : [];
    const isHidden = (at: number): boolean =>
      table.grid.hiddenColumns.some(([from, to]) => from <= at && at <= to);
    return columns.map((own, at) =>
      isHidden(at) && !settled[at] && DECISIVE.includes(own.role)
        ? { ...own, doubt: 'hidden' }
        : own,
    );
  }

  /** Completes a table's mapping with the settings that concern its rows. */
  finish(table: Table, form: CsvForm, mapping: Omit<TableMapping, 'table'>): TableMapping {
    const { kind, columns, ...reading } = mapping;
    const { pot, hiddenRows, skipRows = [], keepRows = [], repeatsProjects } = this.settings;
    const hasLines = skipRows.length + keepRows.length > 0;
    const where = this.settings.where?.filter((condition) => filterOn(table, condition));
    const lost = this.saved?.columns?.find(
      ({ header, role }) => !DISPENSABLE.includes(role) && !table.header.includes(header),
    );
    const lostFilter = this.saved?.where?.find((condition) => !where?.includes(condition));
    if (kind === this.saved?.kind && (lost ?? lostFilter)) {
      const what = lost
        ? phrase('mapping.column', { header: quote(lost.header) })
        : phrase('mapping.columnFor', { filter: quote(lostFilter) });
      throw inputError(phrase('mapping.lost', { what }), table.placeOf());
    }
    for (const condition of where ?? []) this.used.add(`where ${condition}`);
    for (const [name, { role }] of this.corrections.flatMap((c) => Object.entries(c.columns ?? {})))
      if (columns && table.columnNamed(name) >= 0 && role in ROLES[kind as 'ballots'])
        this.used.add(`column ${name}`);
    const whole: TableMapping = {
      table: this.source.name,
      kind,
      pot,
      ...(!this.source.isSheet && form),
      votersAreColumns: form.votersAreColumns ?? this.settings.votersAreColumns,
      headerLine: table.headerLine,
      ...reading,
      listRunsOnFrom: form.listRunsOnFrom,
      ...{ repeatsProjects, where, hiddenRows, skipRows, keepRows },
      digest: hasLines ? (this.settings.digest ?? digestOf(this.source, form)) : undefined,
      columns: columns && this.withHidden(table, columns, kind),
    };
    const isSaid = ([, value]: [string, unknown]): boolean =>
      typeof value === 'object' ? Object.keys(value ?? {}).length > 0 : value !== undefined;
    return Object.fromEntries(Object.entries(whole).filter(isSaid)) as unknown as TableMapping;
  }
}

/** What is settled of each table, and a check that no correction went unused. */
export function givenOf(
  tables: Tables,
  options: MappingOptions,
): { givens: Given[]; requireAllUsed: () => void } {
  const layout = options.layout && oneOf('layout', options.layout, LAYOUTS);
  const corrections: Correction[] = [{ layout }, ...(options.corrections ?? [])];
  const targets = corrections.map((correction) => targetOf(tables, correction));
  const saved = savedFor(tables, options.mapping && checkedMapping(options.mapping));
  const used = new Set<string>();
  const givens = tables.sources.map((source, k) => {
    const own = corrections.filter((_, c) => (targets[c] ?? source.name) === source.name);
    return new Given(source, saved[k][0], own, used, saved[k][1]);
  });
  function requireAllUsed(): void {
    for (const { where = [], columns = {} } of corrections) {
      for (const condition of where.filter((own) => !used.has(`where ${own}`)))
        throw optionError(phrase('mapping.noFilterColumn', { condition: quote(condition) }));
      for (const [name, { role }] of Object.entries(columns))
        if (!used.has(`column ${name}`))
          throw optionError(
            phrase('mapping.noSuchColumn', { name: quote(name), role: quote(role) }),
          );
    }
  }
  return { givens, requireAllUsed };
}

function targetOf(tables: Tables, correction: Correction): string | undefined {
  const choices = phrase('mapping.theTablesAre', { names: tables.names.map(quote).join(', ') });
  if (correction.table !== undefined) {
    const name = tables.find(correction.table);
    if (name !== undefined) return name;
    throw optionError(phrase('mapping.noTable', { table: quote(correction.table), choices }));
  }
  if (tables.names.length > 1 && OF_ONE_TABLE.some((field) => correction[field] !== undefined))
    throw optionError(phrase('mapping.needsTable', { choices }));
  return undefined;
}

/**
 * A saved table is known by its name or, since exports are named by their date, by its headers. One that
 * holds projects and ballots has two entries.
 */
function savedFor(tables: Tables, mapping?: Mapping): TableMapping[][] {
  const all = mapping?.tables.filter(({ isUnplaced }) => !isUnplaced) ?? [];
  const isTwin = (own: TableMapping, other: TableMapping): boolean =>
    own.kind === 'projects' && other.kind === 'ballots' && own.table === other.table;
  const saved = tables.sources.map((source): TableMapping[] => {
    const named = all.find(({ table }) => tables.find(table) === source.name);
    const alike = named ? [] : all.filter((own) => hasHeaderOf(source, own));
    const found =
      named ??
      alike.find(
        (own) => own.digest !== undefined && own.digest === digestOf(source, formOf(own)),
      ) ??
      alike.find((own) => own.digest === undefined) ??
      alike.at(0);
    // Lines that were saved without their file's digest hold for the file with that name.
    return (found ? [found, ...all.filter((other) => isTwin(found, other))] : []).map((own) =>
      named || own.digest !== undefined ? own : { ...own, skipRows: [], keepRows: [] },
    );
  });
  const lost = all.find(
    ({ table, kind }) => kind !== 'ignored' && !saved.flat().some((own) => own.table === table),
  );
  if (lost === undefined) return saved;
  throw optionError(phrase('mapping.lostTable', { table: quote(lost.table) }));
}

/** It may have further columns, as long as most are those that were saved. */
function hasHeaderOf(source: Source, saved: TableMapping): boolean {
  const header = Table.atLine(source.head(formOf(saved)), saved.headerLine ?? 1)?.header ?? [];
  const names = saved.kind === 'meta' ? ['key', 'value'] : saved.columns?.map((c) => c.header);
  const most = saved.kind === 'meta' || names?.includes('') ? 1 : 1.5;
  return (
    names !== undefined &&
    header.length <= most * names.length &&
    names.every((name) => header.includes(name))
  );
}
