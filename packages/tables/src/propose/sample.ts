import { isDate, isNumber, mostly } from '../cells/shapes.js';
import { type Hint, says, saysOnly, wordsOf } from '../cells/words.js';
import type { ColumnMapping } from '../mapping/mapping.js';
import { CellKind } from '../read/grid.js';
import type { Table } from '../read/table.js';

const SAMPLE = { cells: 100_000, leastRows: 30, mostRows: 600, rareCells: 50 };

/** Some of a column's cells, for guessing its role. Every cell is checked when the mapping is applied. */
export class Column {
  readonly words: string;
  /** The cells that are not blank. For a column that is rarely filled, they are sought in all rows. */
  readonly values: readonly string[];
  readonly distinct: ReadonlySet<string>;

  /** @param cells One for each row of the sample. */
  constructor(
    readonly at: number,
    readonly header: string,
    readonly cells: readonly string[],
    rare: () => string[],
    readonly given?: ColumnMapping,
  ) {
    this.words = wordsOf(header);
    const values = cells.filter(Boolean);
    this.values = values.length > 0 ? values : rare();
    this.distinct = new Set(this.values);
  }

  says(...hints: Hint[]): boolean {
    return says(this.words, ...hints);
  }

  mostly(test: (value: string) => boolean): boolean {
    return mostly(this.values, test);
  }

  get holdsNumbers(): boolean {
    return this.mostly((value) => isNumber(value) && !isDate(value));
  }

  get holdsDates(): boolean {
    return this.mostly(isDate);
  }

  get isFilled(): boolean {
    return this.cells.filter(Boolean).length > this.cells.length / 2;
  }

  /** Whether hardly any value comes twice. */
  get isDistinct(): boolean {
    return this.values.length > 0 && this.distinct.size >= 0.8 * this.values.length;
  }

  /** Whether it is filled with whole numbers that rise, as those of rows do. */
  get countsUp(): boolean {
    return this.risesBy(1);
  }

  /** The same, but for a few numbers that are repeated, as a voter's with two rows is. */
  get nearlyCountsUp(): boolean {
    return this.isDistinct && this.risesBy(0);
  }

  private risesBy(least: number): boolean {
    const numbers = this.cells.filter((cell) => /^\d+\.?$/.test(cell)).map(Number);
    return (
      numbers.length >= Math.max(2, 0.8 * this.cells.length) &&
      numbers.every((number, k) => k === 0 || number >= numbers[k - 1] + least)
    );
  }
}

export interface Sample {
  readonly table: Table;
  readonly columns: readonly Column[];
  /** The rows that were looked at, with those that seemed to be no data. */
  readonly rows: readonly number[];
}

/**
 * @param isData Whether a row's only cell may be data, and is no note.
 * @param among The rows to choose from, if not all.
 */
export function sampleOf(
  table: Table,
  given: readonly (ColumnMapping | undefined)[],
  isData: (cell: string) => boolean = () => false,
  among?: readonly number[],
): Sample {
  const { grid, header, firstRow } = table;
  const rowCount = among?.length ?? table.rowCount;
  const most = Math.min(SAMPLE.mostRows, Math.max(SAMPLE.leastRows, SAMPLE.cells / header.length));
  // Rows that follow one another show what repeats; the start and the end show what surrounds them.
  const run = Math.ceil(most / 3);
  const starts = [0, Math.floor((rowCount - run) / 2), rowCount - run];
  const offsets = starts.flatMap((start) => Array.from({ length: run }, (_, k) => start + k));
  const rows = [...new Set(offsets)]
    .filter((offset) => offset >= 0 && offset < rowCount)
    .sort((a, b) => a - b)
    .map((offset) => among?.[offset] ?? firstRow + offset);

  const cellsOf = (row: number): string[] =>
    header.map((_, at) => (grid.kind(row, at) > CellKind.Number ? '' : grid.text(row, at)));
  const all = rows.map(cellsOf);
  const data = all.filter((cells) => {
    const filled = cells.filter(Boolean);
    const isWordy = /\p{L}/u.test(filled[0] ?? '');
    if (!isWordy) return true;
    if (cells.every((cell, at) => cell === header[at])) return false;
    if (filled.length === 1 && header.length > 1) return isData(filled[0]);
    return filled[0].length > 20 || !saysOnly(wordsOf(filled[0]), 'total');
  });
  const rare = (at: number) => (): string[] => {
    const values: string[] = [];
    if (rows.length === rowCount) return values;
    for (let row = firstRow; row < grid.rowCount && values.length < SAMPLE.rareCells; row++)
      if (!grid.isBlank(row, at)) values.push(grid.text(row, at));
    return values.filter((value) => value !== header[at]);
  };
  const columns = header.map((name, at) => {
    const cells = data.map((own) => own[at]);
    return new Column(at, name, cells, rare(at), given[at]);
  });
  return { table, columns, rows };
}
