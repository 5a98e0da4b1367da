import { phrase, type Phrase } from '@pb/language';
import { LIMITS } from '../limits.js';
import { Problems } from '../problems.js';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Up to this length, joining ASCII characters is quicker than a call of the decoder. */
const SHORT_TEXT = 12;

export function decode(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > SHORT_TEXT) return decoder.decode(bytes.subarray(start, end));
  let text = '';
  for (let at = start; at < end; at++) {
    if (bytes[at] > 127) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** The first byte from `start` that is no space, tab or no-break space. */
export function skipSpaces(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end) {
    const byte = bytes[at];
    if (byte === SPACE || byte === TAB) at++;
    else if (byte === 0xc2 && bytes[at + 1] === 0xa0) at += 2;
    else break;
  }
  return at;
}

/** Where the range ends without its trailing spaces. */
export function dropSpaces(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start) {
    const byte = bytes[at - 1];
    if (byte === SPACE || byte === TAB) at--;
    else if (byte === 0xa0 && bytes[at - 2] === 0xc2) at -= 2;
    else break;
  }
  return at;
}

/** A row of separated values. Cell k is `bytes` from `starts[k]` up to `ends[k]`. */
export type RowCursor = Readonly<
  Pick<Rows, 'next' | 'bytes' | 'starts' | 'ends' | 'width' | 'filled' | 'line' | 'nextLine'>
>;

/** The rows of a CSV file with their cells as they are, under the limits of a `.pb` file. */
export function rowsOf(utf8: Uint8Array, separator: string, file: string): RowCursor {
  const code = separator === '' ? -1 : separator.charCodeAt(0);
  return new Rows(utf8, code, 0, 1, new Problems({ file }), false);
}

/**
 * Walks over rows of separated values. A cell is a range of `bytes`, so none becomes an object
 * unless it is asked for as text. Cells are trimmed unless they are quoted.
 */
export class Rows {
  /** The file or, for a row with doubled quotation marks, an unescaped copy of that row. */
  bytes: Uint8Array;
  readonly starts = new Int32Array(LIMITS.columns);
  readonly ends = new Int32Array(LIMITS.columns);
  /** The number of cells in the row, and the number up to the last one that is not empty. */
  width = 0;
  filled = 0;
  /** Where the row starts in the file, and on which line. */
  offset = 0;
  line = 0;
  private readonly escaped: number[] = [];

  /**
   * @param position Where the next row starts, on line `nextLine`.
   * @param trims False keeps the spaces around a cell that is not quoted.
   */
  constructor(
    readonly file: Uint8Array,
    readonly separator: number,
    public position: number,
    public nextLine: number,
    readonly problems: Problems,
    private readonly trims = true,
  ) {
    this.bytes = file;
  }

  /** Whether the file ends in the row, with no line end. */
  get isUnterminated(): boolean {
    return this.position > this.file.length;
  }

  /** Moves to the next row that is not blank. False at the end of the file. */
  next(): boolean {
    while (this.position < this.file.length) {
      this.readAt(this.position);
      if (this.filled > 0) return true;
    }
    return false;
  }

  /** Passes over rows of one line each, which have been read in another way. */
  skip(count: number, end: number): void {
    this.position = end;
    this.nextLine += count;
  }

  /** The empty string for a column that the row does not reach. */
  text(column: number): string {
    if (column < 0 || column >= this.width) return '';
    return decode(this.bytes, this.starts[column], this.ends[column]);
  }

  /** Moves to the row that starts at this offset. */
  readAt(offset: number): void {
    this.offset = offset;
    this.line = this.nextLine++;
    this.bytes = this.file;
    const at = this.scan(offset);
    const isCrLf = at + 1 < this.file.length && this.file[at] === CR && this.file[at + 1] === LF;
    this.position = at + (isCrLf ? 2 : 1);
  }

  /** Gives where the row ends. */
  private scan(offset: number): number {
    const { file, starts, ends } = this;
    this.width = this.filled = 0;
    // Setting an array's length is slow, even to what it is.
    if (this.escaped.length > 0) this.escaped.length = 0;
    for (let at = offset; ; at++) {
      const column = this.width++;
      if (column === starts.length) this.refuse(phrase('file.tooManyCells', { limit: column }));
      const start = at;
      while (at < file.length && file[at] === SPACE) at++;
      const afterQuoted = at < file.length && file[at] === QUOTE ? this.scanQuoted(at, column) : -1;
      if (afterQuoted >= 0) at = afterQuoted;
      else {
        while (!this.endsCell(at)) at++;
        starts[column] = this.trims ? skipSpaces(file, start, at) : start;
        ends[column] = this.trims ? dropSpaces(file, starts[column], at) : at;
      }
      const size = ends[column] - starts[column];
      if (size > LIMITS.cellBytes) this.refuse(phrase('file.cellTooLong'));
      if (size > 0) this.filled = this.width;
      if (at < file.length && file[at] === this.separator) continue;
      if (this.escaped.length > 0) this.unescape(offset, at);
      return at;
    }
  }

  private endsCell(at: number): boolean {
    const { file } = this;
    return at >= file.length || file[at] === this.separator || file[at] === LF || file[at] === CR;
  }

  /** Where the quoted cell ends, or -1 if the quotes are part of its text, as in `"Oak" park`. */
  private scanQuoted(opening: number, column: number): number {
    const { file } = this;
    let lines = 0;
    let isEscaped = false;
    let closing = opening + 1;
    for (; file[closing] !== QUOTE || file[closing + 1] === QUOTE; closing++) {
      if (closing >= file.length) this.refuse(phrase('file.quoteNeverClosed'));
      if (file[closing] === LF || (file[closing] === CR && file[closing + 1] !== LF)) lines++;
      if (file[closing] !== QUOTE) continue;
      isEscaped = true;
      closing++;
    }
    let after = closing + 1;
    while (!this.endsCell(after) && (file[after] === SPACE || file[after] === TAB)) after++;
    if (!this.endsCell(after)) {
      if (lines > 0) this.refuse(phrase('file.quoteNotClosed'));
      return -1;
    }
    this.starts[column] = opening + 1;
    this.ends[column] = closing;
    this.nextLine += lines;
    if (isEscaped) this.escaped.push(column);
    return after;
  }

  private unescape(offset: number, end: number): void {
    const { starts, ends } = this;
    const row = (this.bytes = this.file.slice(offset, end));
    for (let column = 0; column < this.width; column++) {
      starts[column] -= offset;
      ends[column] -= offset;
    }
    for (const column of this.escaped) {
      let place = starts[column];
      for (let at = place; at < ends[column]; at += row[place - 1] === QUOTE ? 2 : 1)
        row[place++] = row[at];
      ends[column] = place;
    }
  }

  private refuse(cause: Phrase): never {
    return this.problems.fatal(phrase('file.rowFault', { cause }), this.line);
  }
}
