import { InputError } from '@pb/model';
import { quote } from '@pb/model/kit';
import { normalName } from '@pb/pabulib-io/kit';

export const TABLE_LIMITS = Object.freeze({
  fileBytes: 2 ** 27,
  unpackedBytes: 2 ** 28,
  titleRows: 20,
});

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  /** The columns in which a workbook has a number. Those are plain decimals, and never ambiguous. */
  readonly numeric?: ReadonlySet<number>;
}

/** The rows of a CSV file or a sheet that are not blank. */
export interface Grid {
  /** The file and, in a workbook, the sheet. */
  readonly file: string;
  readonly rows: readonly Row[];
}

/** The names under which a column is known, the format's own first. */
export const NAMES = {
  projectId: ['project_id', 'project', 'id', 'number', 'no'],
  cost: ['cost', 'price', 'amount'],
  name: ['name', 'title', 'project_name'],
  voterId: [
    'voter_id',
    'voter',
    'voter_number',
    'voter_no',
    'ballot_id',
    'ballot_number',
    'ballot_no',
    'id',
  ],
  list: ['vote', 'votes', 'ballot', 'projects', 'ranking'],
  oneProject: ['project_id', 'project'],
  points: ['points', 'score'],
  mark: ['vote', 'votes', 'approved', 'approval', 'supported'],
  rank: ['rank', 'position'],
} as const;

export function columnIn(header: readonly string[], names: readonly string[]): number {
  const normal = header.map(normalName);
  return names.map((name) => normal.indexOf(normalName(name))).find((column) => column >= 0) ?? -1;
}

const TOTAL = /^(totals?|sum|suma|razem|summe|totaal):?$/i;

/** A grid from its header row on. */
export class Table {
  readonly header: readonly string[];
  readonly rows: readonly Row[];

  private constructor(
    readonly file: string,
    readonly headerRow: Row,
    readonly hasTitle: boolean,
    rows: readonly Row[],
  ) {
    const filled = ({ cells }: Row): number =>
      cells.findLastIndex((cell) => cell.trim() !== '') + 1;
    this.header = headerRow.cells.slice(0, filled(headerRow)).map((name) => name.trim());
    this.rows = rows;
    const repeated = this.header.find(
      (name, column) => name !== '' && this.header.indexOf(name) < column,
    );
    if (repeated) this.refuse(`the column ${quote(repeated)} appears twice`);
    const wide = rows.find((row) => filled(row) > this.header.length);
    if (wide)
      this.refuse(
        `this row has ${filled(wide)} cells, but the header has ${this.header.length}; a list or an amount with commas needs quotation marks`,
        wide,
      );
    const lone = rows.find(({ cells }) => cells.length === 1 && this.header.length > 1);
    if (lone) this.refuse(`this row has 1 cell, but the header has ${this.header.length}`, lone);
    const last = rows.at(-1);
    if (last && TOTAL.test(last.cells[0].trim()))
      this.refuse('this row seems to hold totals; remove it', last);
  }

  /** The table under the first row near the top that passes for a header, if there is one. */
  static find(
    { file, rows }: Grid,
    isHeader: (cells: readonly string[]) => boolean,
  ): Table | undefined {
    const at = rows.slice(0, TABLE_LIMITS.titleRows).findIndex(({ cells }) => isHeader(cells));
    return at < 0 ? undefined : new Table(file, rows[at], at > 0, rows.slice(at + 1));
  }

  column(names: readonly string[]): number {
    return columnIn(this.header, names);
  }

  refuse(message: string, row: Row = this.headerRow): never {
    throw new InputError(message, { file: this.file, line: row.line });
  }
}

export function cellOf(row: Row, column: number): string {
  return row.cells[column] ?? '';
}
