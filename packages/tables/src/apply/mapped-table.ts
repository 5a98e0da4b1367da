import { inputError, optionError, phrase, type Phrase } from '@pb/language';
import type { Place } from '@pb/model';
import { quote } from '@pb/model/kit';
import { canonicalName, normalName } from '@pb/pabulib-io/kit';
import { Memo } from '../cells/memo.js';
import { fitsPot, potNameOf } from '../cells/pot-names.js';
import type { NamedProject } from '../cells/project-names.js';
import { type Filter, filterOn } from '../mapping/filter.js';
import {
  type ColumnMapping,
  columnsWith,
  columnWith,
  formOf,
  type Role,
  ROLES,
  type TableMapping,
} from '../mapping/mapping.js';
import { CellKind, columnLetter, type Grid } from '../read/grid.js';
import { Table } from '../read/table.js';
import { digestOf, type Source } from '../read/tables.js';
import type { Findings } from './findings.js';
import { type Reason, REASONS, type TableAccount } from './reconciliation.js';

const LINES_LISTED = 20;

/** A table under its mapping, which keeps track of the rows that are set aside. */
export class MappedTable {
  readonly table: Table;
  readonly grid: Grid;
  readonly columns: readonly ColumnMapping[];
  /** For each column, where its cells are in the rows; -1 if they are absent. */
  readonly cellAt: readonly number[];
  readonly filters: readonly Filter[];
  /** For each row 0, or 1 more than the place of its reason in `REASONS`. */
  private readonly reasons: Uint8Array;
  private readonly keptLines: ReadonlySet<number>;
  /** The mapping's lines were given for other cells, and are not used. */
  private readonly hasOtherContent: boolean;

  constructor(
    readonly source: Source,
    readonly mapping: TableMapping,
  ) {
    const { headerLine = 1, columns = [], kind, digest } = mapping;
    const grid = (this.grid = source.whole(formOf(mapping)));
    const table = Table.atLine(grid, headerLine);
    const fits = (own: Table): boolean =>
      kind === 'meta' ||
      (own.header.length === columns.length &&
        columns.every(
          ({ header, role }, at) => header === own.header[at] && role in ROLES[kind as 'ballots'],
        ));
    if (!table || !fits(table))
      throw inputError(phrase('table.otherColumns'), {
        file: grid.file,
      });
    this.table = table;
    this.columns = columns;
    let next = 0;
    this.cellAt = columns.map(({ role }) => (role === 'absent' ? -1 : next++));
    this.filters = (mapping.where ?? []).map((condition) => {
      const filter = filterOn(table, condition);
      if (filter) return filter;
      throw optionError(
        phrase('table.noFilterColumn', { file: grid.file, condition: quote(condition) }),
      );
    });
    this.reasons = new Uint8Array(grid.rowCount);
    this.hasOtherContent = digest !== undefined && digest !== digestOf(source, formOf(mapping));
    const { skipRows = [], keepRows = [] } = this.hasOtherContent ? {} : mapping;
    this.keptLines = new Set(keepRows);
    for (let row = 0; row < table.headerRow; row++) this.setAside(row, 'title');
    const unmet = new Set([...skipRows, ...keepRows]);
    const skipped = new Set(skipRows);
    for (let row = 0; unmet.size > 0 && row < grid.rowCount; row++) {
      if (skipped.has(grid.line(row))) this.setAside(row, 'skipped');
      unmet.delete(grid.line(row));
    }
    for (const line of unmet)
      throw optionError(phrase('table.noSuchLine', { file: grid.file, line }));
  }

  with(...roles: Role[]): number[] {
    return columnsWith(this.mapping, ...roles);
  }

  /** The first column with one of these roles, or -1. */
  first(...roles: Role[]): number {
    return columnWith(this.mapping, ...roles);
  }

  text(row: number, column: number): string {
    return this.grid.text(row, this.cellAt[column] ?? -1);
  }

  /** The pot that the table or the row names; empty if neither does. */
  potOf(row: number): string {
    const parts = this.with('pot').sort(
      (a, b) => (this.columns[a].rank ?? 0) - (this.columns[b].rank ?? 0),
    );
    return potNameOf([this.mapping.pot ?? '', ...parts.map((column) => this.text(row, column))]);
  }

  /** For each column of the role `project`, the place of its project, or -1. */
  projectsOfColumns(projects: readonly NamedProject[]): Map<number, number> {
    const places = new Map<string, number[]>();
    projects.forEach(({ id }, project) => places.set(id, [...(places.get(id) ?? []), project]));
    const placeOf = ({ project = '', pot = this.mapping.pot }: ColumnMapping): number => {
      const own = places
        .get(project)
        ?.filter((at) => pot === undefined || fitsPot(pot, projects[at].pot ?? pot));
      return own?.length === 1 ? own[0] : -1;
    };
    return new Map(this.with('project').map((column) => [column, placeOf(this.columns[column])]));
  }

  placeOf(row?: number): Place {
    return this.table.placeOf(row);
  }

  /** The value of `--skip-row` or `--keep-row` for this row. */
  referenceTo(row: number): string {
    return JSON.stringify(`${this.source.label}:${this.grid.line(row)}`);
  }

  /** The flag that gives a column this role. */
  flagFor(column: number, role: string): string {
    const name = this.table.nameOf(column);
    const own = name.length > 30 ? `${this.source.label}:${this.table.placeName(column)}` : name;
    return `--column ${JSON.stringify(`${own}=${role}`)}`;
  }

  doubtColumn(column: number, doubt: Phrase, findings: Findings): void {
    const name = this.table.nameOf(column);
    const message = phrase('doubt.column', { name: quote(name), doubt });
    findings.doubt({ kind: 'column', column: name }, 'column', message, this.placeOf(), name);
  }

  reasonOf(row: number): Reason | undefined {
    return this.reasons[row] === 0 ? undefined : REASONS[this.reasons[row] - 1];
  }

  isUsed(row: number): boolean {
    return this.reasons[row] === 0;
  }

  /** Whether the user has said that the row counts. */
  isKept(row: number): boolean {
    return this.keptLines.size > 0 && this.keptLines.has(this.grid.line(row));
  }

  /** Whether it is still to be decided what the row is. */
  isOpen(row: number): boolean {
    return this.isUsed(row) && !this.isKept(row);
  }

  /** Has the user decide whether the row counts. */
  ask(row: number, doubt: Phrase, findings: Findings): void {
    const reference = this.referenceTo(row);
    const message = phrase('table.skipOrKeep', { doubt, reference });
    findings.error('row', message, this.placeOf(row));
    this.setAside(row, 'skipped');
  }

  setAside(row: number, reason: Reason): void {
    this.reasons[row] = REASONS.indexOf(reason) + 1;
  }

  repeatsHeader(row: number): boolean {
    const { grid, table } = this;
    const { headerRow } = table;
    if (headerRow < 0) return false;
    // Nearly every row differs in its first byte already, in any letter case.
    const at = Math.max(table.header.findIndex(Boolean), 0);
    const differs =
      (grid.bytes[grid.start(row, at)] | 32) !== (grid.bytes[grid.start(headerRow, at)] | 32);
    if (
      differs ||
      grid.filled(row) !== grid.filled(headerRow) ||
      grid.end(row, at) - grid.start(row, at) !==
        grid.end(headerRow, at) - grid.start(headerRow, at)
    )
      return false;
    return table.header.every(
      (_, k) => normalName(grid.text(row, k)) === normalName(grid.text(headerRow, k)),
    );
  }

  /** Sets aside the rows that are hidden or fail a filter, as the mapping says. */
  applyFilters(findings: Findings): void {
    const { grid, mapping } = this;
    for (const { column, value, isNegated } of this.filters) {
      const at = this.cellAt[column];
      const isEqual = new Memo((text) => text.toLowerCase() === value);
      for (let row = this.table.firstRow; row < grid.rowCount; row++) {
        if (!this.isOpen(row)) continue;
        if (isEqual.get(grid.bytes, grid.start(row, at), grid.end(row, at)) === isNegated)
          this.setAside(row, 'filtered');
      }
    }
    for (const row of grid.struck) {
      if (row < this.table.firstRow || !this.isOpen(row)) continue;
      const message = phrase('table.struckOut', { row: this.referenceTo(row) });
      findings.doubt({ kind: 'rows' }, 'struck-out', message, this.placeOf(row));
    }
    const hidden = [...grid.hidden].filter((row) => row >= this.table.firstRow && this.isOpen(row));
    if (mapping.hiddenRows === 'skip') for (const row of hidden) this.setAside(row, 'hidden');
    else if (hidden.length > 0 && mapping.hiddenRows === undefined) {
      const message = phrase('table.hiddenRows', { rows: hidden.length });
      findings.doubt({ kind: 'rows' }, 'hidden-rows', message, this.placeOf(hidden[0]));
    }
  }

  /** Reports a row that is too wide, or else its broken cells. False if it has either fault. */
  checkRow(row: number, findings: Findings): boolean {
    return this.checkWidth(row, findings) && this.checkCells(row, findings);
  }

  /** Reports a row's cells that are errors or formulas without a value. False if it has any. */
  checkCells(row: number, findings: Findings): boolean {
    const { grid } = this;
    let isSound = true;
    for (let at = 0; grid.hasBrokenCells && at < grid.filled(row); at++) {
      const kind = grid.kind(row, at);
      const role = this.columns[this.cellAt.indexOf(at)]?.role;
      if (kind < CellKind.Error || role === 'ignore' || role === 'personal') continue;
      isSound = false;
      const fault =
        kind === CellKind.Error
          ? phrase('table.holdsError', { text: quote(grid.text(row, at)) })
          : phrase('table.holdsFormula');
      findings.error(
        'cell',
        phrase('table.cellFault', { cell: this.cellName(row, at), fault }),
        this.placeOf(row),
        kind === CellKind.Error ? undefined : 'formula',
      );
    }
    return isSound;
  }

  /** Reports a row with more cells than there are columns, and gives false for it. */
  checkWidth(row: number, findings: Findings): boolean {
    const [cells, columns] = [this.grid.filled(row), this.width];
    if (cells <= columns) return true;
    const cause = this.source.isSheet
      ? phrase('table.giveCellHeader', { cell: this.cellName(row, cells - 1) })
      : phrase('table.commasNeedQuotes');
    findings.error(
      'row-width',
      phrase('table.rowTooWide', { cells, columns, cause }),
      this.placeOf(row),
      'too wide',
    );
    return false;
  }

  /** The number of cells that a row should have. */
  get width(): number {
    return this.mapping.kind === 'meta'
      ? this.table.header.length
      : (this.cellAt.findLast((at) => at >= 0) ?? -1) + 1;
  }

  /** As in `B2`. */
  cellName(row: number, at: number): string {
    return `${columnLetter(at)}${this.grid.line(row)}`;
  }

  /** The columns to keep, by their names in the election, none of which is `taken` or comes twice. */
  keptColumns(
    section: 'PROJECTS' | 'VOTES',
    columns: readonly number[],
    taken: readonly string[],
  ): Map<string, number> {
    const kept = new Map<string, number>();
    for (const column of columns) {
      const { header, name } = this.columns[column];
      const own = canonicalName(section, name ?? (header || `column ${column + 1}`));
      kept.set(
        kept.has(own) || taken.includes(own) ? `${own} (${columnLetter(column)})` : own,
        column,
      );
    }
    return kept;
  }

  /** Says which rows were set aside on a guess, and how to overrule it. */
  warnOfRows(findings: Findings): void {
    if (this.hasOtherContent) {
      const { skipRows = [], keepRows = [] } = this.mapping;
      const message = phrase('mapping.otherContent', {
        lines: [...skipRows, ...keepRows].join(', '),
      });
      findings.warn('mapping', message, { file: this.grid.file });
    }
    for (let row = 0; row < this.grid.rowCount; row++) {
      const reason = this.reasonOf(row);
      if (reason === 'title')
        findings.warn(
          'ignored',
          phrase('table.textAboveHeader'),
          { file: this.grid.file },
          'title',
        );
      if (reason !== 'note' && reason !== 'totals') continue;
      const what = reason === 'note' ? phrase('table.isNote') : phrase('table.holdsTotals');
      const message = phrase('table.rowSetAside', { what, row: this.referenceTo(row) });
      findings.warn('set-aside', message, this.placeOf(row), reason);
    }
  }

  account(): TableAccount {
    const { grid, table } = this;
    const setAside = REASONS.map((reason) => ({
      reason,
      rows: reason === 'blank' ? grid.blankRows : 0,
      lines: [] as number[],
    }));
    let used = 0;
    for (let row = 0; row < grid.rowCount; row++) {
      if (row === table.headerRow) continue;
      if (this.isUsed(row)) used++;
      else {
        const own = setAside[this.reasons[row] - 1];
        if (own.rows++ < LINES_LISTED) own.lines.push(grid.line(row));
      }
    }
    const rows = setAside.reduce((sum, own) => sum + own.rows, used);
    return {
      table: grid.file,
      kind: this.mapping.kind,
      rows,
      used,
      setAside: setAside.filter((own) => own.rows > 0),
    };
  }
}
