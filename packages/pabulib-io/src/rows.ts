import { LIMITS } from './limits.js';
import type { Problems } from './problems.js';

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function decode(bytes: Uint8Array, start: number, end: number): string {
  return decoder.decode(bytes.subarray(start, end));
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

/**
 * Walks over rows of separated values. A cell is a range of the bytes, so none becomes an object
 * unless it is asked for as text. Quoted cells are unescaped in place; others are trimmed.
 */
export class Rows {
  readonly starts = new Int32Array(LIMITS.columns);
  readonly ends = new Int32Array(LIMITS.columns);
  /** The number of cells in the row, and the number up to the last one that is not empty. */
  width = 0;
  filled = 0;
  /** The line on which the row starts. */
  line = 0;
  /** Whether the file ends in the row, with no line end. */
  isUnterminated = false;

  constructor(
    readonly bytes: Uint8Array,
    readonly separator: number,
    private position: number,
    private nextLine: number,
    private readonly problems: Problems,
  ) {}

  /** Moves to the next row that is not blank. False at the end of the file. */
  next(): boolean {
    while (this.position < this.bytes.length) {
      this.scanRow();
      if (this.filled > 0) return true;
    }
    return false;
  }

  /** The empty string for a column that the row does not reach. */
  text(column: number): string {
    if (column < 0 || column >= this.width) return '';
    return decode(this.bytes, this.starts[column], this.ends[column]);
  }

  private scanRow(): void {
    const { bytes, separator, starts, ends } = this;
    const { length } = bytes;
    let at = this.position;
    let width = 0;
    let filled = 0;
    this.line = this.nextLine;
    for (;;) {
      if (width === starts.length) this.refuse(`has more than the limit of ${width} cells`);
      while (at < length && bytes[at] === SPACE) at++;
      const afterQuoted = at < length && bytes[at] === QUOTE ? this.scanQuoted(at, width) : -1;
      if (afterQuoted >= 0) at = afterQuoted;
      else {
        const start = at;
        for (; at < length; at++) {
          const byte = bytes[at];
          if (byte === separator || byte === LF || byte === CR) break;
        }
        starts[width] = skipSpaces(bytes, start, at);
        ends[width] = dropSpaces(bytes, starts[width], at);
      }
      const size = ends[width] - starts[width];
      if (size > LIMITS.cellBytes) this.refuse('has a cell longer than the limit of 1 MiB');
      width++;
      if (size > 0) filled = width;
      if (at >= length || bytes[at] !== separator) break;
      at++;
    }
    this.isUnterminated = at >= length;
    this.position = at + (at + 1 < length && bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
    this.nextLine++;
    this.width = width;
    this.filled = filled;
  }

  /** Where the quoted cell ends, or -1 if the quotes are part of its text, as in `"Oak" park`. */
  private scanQuoted(opening: number, column: number): number {
    const { bytes, separator } = this;
    let lines = 0;
    let closing = opening + 1;
    for (; bytes[closing] !== QUOTE || bytes[closing + 1] === QUOTE; closing++) {
      if (closing >= bytes.length) this.refuse('opens a quotation mark that is never closed');
      if (bytes[closing] === QUOTE) closing++;
      else if (bytes[closing] === LF || (bytes[closing] === CR && bytes[closing + 1] !== LF))
        lines++;
    }
    let after = closing + 1;
    while (bytes[after] === SPACE || (bytes[after] === TAB && separator !== TAB)) after++;
    if (
      after < bytes.length &&
      bytes[after] !== separator &&
      bytes[after] !== LF &&
      bytes[after] !== CR
    ) {
      if (lines > 0) this.refuse('opens a quotation mark that is not closed at the end of a cell');
      return -1;
    }
    let end = opening;
    for (let at = opening + 1; at < closing; at += bytes[at] === QUOTE ? 2 : 1)
      bytes[end++] = bytes[at];
    this.starts[column] = opening;
    this.ends[column] = end;
    this.nextLine += lines;
    return after;
  }

  private refuse(cause: string): never {
    return this.problems.fatal(`this row ${cause}`, this.line);
  }
}
