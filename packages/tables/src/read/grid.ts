import { inputError, phrase } from '@pb/language';
import { IntList } from '@pb/model/kit';
import { LIMITS } from '@pb/pabulib-io';
import { decode, dropSpaces, skipSpaces } from '@pb/pabulib-io/kit';
import { TABLE_LIMITS } from '../limits.js';

/** What a workbook says of a cell. A number is a plain decimal, and never ambiguous. */
export enum CellKind {
  Text,
  Number,
  Error,
  FormulaWithoutValue,
}

const encoder = new TextEncoder();

/** `A` for 0, `AA` for 26. */
export function columnLetter(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetter(Math.floor(column / 26) - 1) + last;
}

export function columnOfLetter(letters: string): number {
  let column = 0;
  for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
  return column - 1;
}

/**
 * The rows of a CSV file or a sheet that are not blank. All cells lie end to end as UTF-8, so a
 * million rows take no objects.
 */
export class Grid {
  bytes: Uint8Array;
  /** The rows that a workbook hides. */
  readonly hidden = new Set<number>();
  /** The rows that have a cell which is struck out. */
  readonly struck = new Set<number>();
  /** The first and the last of each run of columns that it hides. */
  readonly hiddenColumns: (readonly [number, number])[] = [];
  /** Whether any cell is an error or a formula without a value. */
  hasBrokenCells = false;
  /** The blank rows above the last one that is filled. */
  blankRows = 0;
  private size = 0;
  /** Cell k runs from `bounds[k]` up to `bounds[k + 1]`, and row r has the cells from `firsts[r]`. */
  private readonly bounds: IntList;
  private readonly firsts: IntList;
  private readonly lines: IntList;
  private readonly widths: IntList;
  private kinds = new Uint8Array(0);

  /** @param file The file and, in a workbook with several, the sheet. */
  constructor(
    readonly file: string,
    expectedBytes = 0,
    expectedRows = 0,
  ) {
    this.bytes = new Uint8Array(expectedBytes + 1024);
    this.bounds = new IntList(expectedBytes / 2);
    [this.firsts, this.lines, this.widths] = [0, 1, 2].map(() => new IntList(expectedRows));
    this.bounds.push(0);
    this.firsts.push(0);
  }

  get rowCount(): number {
    return this.lines.length;
  }

  /** The number of cells in the row under way. */
  get pending(): number {
    return this.bounds.length - 1 - this.firsts.items[this.rowCount];
  }

  line(row: number): number {
    return this.lines.items[row];
  }

  /** The cells that a CSV row was written with, empty ones too. It is 0 in a workbook. */
  width(row: number): number {
    return this.widths.items[row];
  }

  /** The number of cells up to the last one that is not blank. */
  filled(row: number): number {
    let count = this.firsts.items[row + 1] - this.firsts.items[row];
    while (count > 0 && this.isBlank(row, count - 1)) count--;
    return count;
  }

  /** Where the cell starts in `bytes`, without its outer spaces. */
  start(row: number, column: number): number {
    const cell = this.cellAt(row, column);
    if (cell < 0) return 0;
    const { items } = this.bounds;
    const start = items[cell];
    return isPlain(this.bytes[start]) ? start : skipSpaces(this.bytes, start, items[cell + 1]);
  }

  /** It is not above `start` for a blank cell. */
  end(row: number, column: number): number {
    const cell = this.cellAt(row, column);
    if (cell < 0) return 0;
    const { items } = this.bounds;
    const end = items[cell + 1];
    return end > 0 && isPlain(this.bytes[end - 1]) ? end : dropSpaces(this.bytes, items[cell], end);
  }

  isBlank(row: number, column: number): boolean {
    const start = this.start(row, column);
    if (this.end(row, column) <= start) return true;
    const first = this.bytes[start];
    return (first < 32 || first > 0xe0) && this.text(row, column) === '';
  }

  /** The cell with its outer spaces. */
  raw(row: number, column: number): string {
    const cell = this.cellAt(row, column);
    return cell < 0 ? '' : decode(this.bytes, this.bounds.items[cell], this.bounds.items[cell + 1]);
  }

  text(row: number, column: number): string {
    return this.raw(row, column).trim();
  }

  texts(row: number): string[] {
    return Array.from({ length: this.filled(row) }, (_, column) => this.text(row, column));
  }

  kind(row: number, column: number): CellKind {
    const cell = this.kinds.length === 0 ? -1 : this.cellAt(row, column);
    return cell < 0 || cell >= this.kinds.length ? CellKind.Text : this.kinds[cell];
  }

  /** Whether the other grid has the very same cells. */
  equals(other: Grid): boolean {
    if (other.size !== this.size || other.bounds.length !== this.bounds.length) return false;
    return (
      this.bytes.subarray(0, this.size).every((byte, at) => byte === other.bytes[at]) &&
      this.bounds.toArray().every((bound, cell) => bound === other.bounds.items[cell])
    );
  }

  addBytes(source: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    const { bytes } = this;
    let { size } = this;
    for (let at = start; at < end; at++) bytes[size++] = source[at];
    this.bounds.push((this.size = size));
  }

  addText(text: string, kind = CellKind.Text): void {
    const cell = this.bounds.length - 1;
    if (kind !== CellKind.Text) {
      if (cell >= this.kinds.length) this.kinds = enlarged(this.kinds, cell + 1);
      this.kinds[cell] = kind;
      this.hasBrokenCells ||= kind !== CellKind.Number;
    }
    if (text !== '') {
      this.reserve(3 * text.length);
      this.size += encoder.encodeInto(text, this.bytes.subarray(this.size)).written;
    }
    this.bounds.push(this.size);
  }

  markUncalculated(row: number, column: number): void {
    this.kinds[this.cellAt(row, column)] = CellKind.FormulaWithoutValue;
    this.hasBrokenCells = true;
  }

  /** With its columns as rows, each on the line of its number. */
  transposed(): Grid {
    const turned = new Grid(this.file);
    let width = 0;
    for (let row = 0; row < this.rowCount; row++) width = Math.max(width, this.filled(row));
    for (let column = 0; column < width; column++) {
      for (let row = 0; row < this.rowCount; row++)
        turned.addText(this.raw(row, column), this.kind(row, column));
      turned.endRow(column + 1);
    }
    for (const [from, to] of this.hiddenColumns)
      for (let row = 0; row < turned.rowCount; row++)
        if (from < turned.line(row) && turned.line(row) <= to + 1) turned.hidden.add(row);
    for (const row of this.hidden) turned.hiddenColumns.push([row, row]);
    return turned;
  }

  /** With each row's cells from this column on as one list. */
  joinedFrom(first: number): Grid {
    const joined = new Grid(this.file, this.size, this.rowCount);
    for (let row = 0; row < this.rowCount; row++) {
      for (let column = 0; column < first; column++)
        joined.addText(this.raw(row, column), this.kind(row, column));
      joined.addText(this.texts(row).slice(first).filter(Boolean).join('|'));
      joined.endRow(this.line(row), Math.min(this.width(row), first + 1));
    }
    return joined.shownAs(this);
  }

  /** Takes over what another grid with the same rows hides and strikes out. */
  shownAs(other: Grid): this {
    for (const row of other.hidden) this.hidden.add(row);
    for (const row of other.struck) this.struck.add(row);
    this.hiddenColumns.push(...other.hiddenColumns);
    this.blankRows = other.blankRows;
    return this;
  }

  /** Two 32-bit FNV hashes of the cells and their lines. It guards against a mix-up, not against a forger. */
  digest(): string {
    let [a, b] = [0x811c9dc5 | 0, 0x01000193];
    for (const list of [
      this.bytes.subarray(0, this.size),
      this.bounds.toArray(),
      this.lines.toArray(),
    ])
      for (const value of list) {
        a = Math.imul(a ^ value, 0x01000193);
        b = Math.imul(b ^ value, 0x9e3779b1) ^ (b >>> 15);
      }
    return [a, b].map((own) => (own >>> 0).toString(16).padStart(8, '0')).join('');
  }

  /** Closes the row under way. False if it was blank, and is dropped. */
  endRow(line: number, width = 0): boolean {
    const row = this.rowCount;
    this.firsts.push(this.bounds.length - 1);
    const start = this.bounds.items[this.firsts.items[row]];
    const startsPlain = this.size > start && isPlain(this.bytes[start]);
    if (!startsPlain && this.filled(row) === 0) {
      this.firsts.length--;
      this.bounds.length = this.firsts.items[row] + 1;
      this.size = this.bounds.items[this.bounds.length - 1];
      return false;
    }
    if (this.bounds.length > TABLE_LIMITS.cells || this.size > TABLE_LIMITS.unpackedBytes) {
      const limits = phrase('table.cellsOrSize', {
        cells: TABLE_LIMITS.cells,
        size: TABLE_LIMITS.unpackedBytes / 2 ** 20,
      });
      throw inputError(phrase('table.pastLimit', { limits }), { file: this.file, line });
    }
    this.lines.push(line);
    this.widths.push(width);
    return true;
  }

  private cellAt(row: number, column: number): number {
    const cell = this.firsts.items[row] + column;
    return column >= 0 && cell < this.firsts.items[row + 1] ? cell : -1;
  }

  private reserve(more: number): void {
    if (this.size + more <= this.bytes.length) return;
    if (this.size > TABLE_LIMITS.unpackedBytes + LIMITS.cellBytes) {
      const limit = TABLE_LIMITS.unpackedBytes / 2 ** 20;
      throw inputError(phrase('table.pastSize', { limit }), { file: this.file });
    }
    this.bytes = enlarged(this.bytes, this.size + more);
  }
}

/** Whether the byte is an ASCII character that is certainly no space. */
function isPlain(byte: number): boolean {
  return byte > 32 && byte < 128;
}

function enlarged(bytes: Uint8Array, least: number): Uint8Array<ArrayBuffer> {
  const larger = new Uint8Array(2 * least);
  larger.set(bytes);
  return larger;
}
