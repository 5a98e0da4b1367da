import { phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { canonicalName, type Section, sectionNamed } from '../format.js';
import type { Problems } from '../problems.js';
import { lineAt } from '../text/encoding.js';
import { Rows } from '../text/rows.js';

const HEAD_BYTES = 2 ** 16;
const FIRST_HEADING = /^[ \t";,]*(?:meta|projects|votes)(?:[ \t";,]|\xc2\xa0)*$/im;

/** Reads a file section by section, in rows. */
export class Sections {
  readonly rows: Rows;
  readonly seen = new Map<Section, number>();
  private upcoming?: Section;

  /** Skips what stands above the first section, and takes the separator from its header row. */
  constructor(
    bytes: Uint8Array,
    readonly problems: Problems,
  ) {
    // One character for each byte, so that positions in the text are positions in the file.
    const head = new TextDecoder('latin1').decode(bytes.subarray(0, HEAD_BYTES));
    const heading = FIRST_HEADING.exec(head);
    if (heading === null) {
      const cause = head.trim() === '' ? phrase('file.itIsEmpty') : phrase('file.noMetaLine');
      problems.fatal(phrase('file.notPabulib', { cause }), 1);
    }
    const title = /^(?![ \t";,]*$|"?sep=).+/im.exec(head.slice(0, heading.index));
    if (title) problems.warn('title', phrase('file.textAbove'), lineAt(bytes, title.index));
    const header = /\w[^;,\t\r\n]*([;,\t])/.exec(head.slice(heading.index + heading[0].length));
    const separator = (header?.[1] ?? ';').charCodeAt(0);
    this.rows = new Rows(bytes, separator, heading.index, lineAt(bytes, heading.index), problems);
    if (this.nextRow()) problems.fatal(phrase('file.sectionMisplaced'), this.rows.line);
  }

  /** The section that the rows have come to, or undefined at the end of the file. */
  nextSection(): Section | undefined {
    const section = this.upcoming;
    this.upcoming = undefined;
    if (section === undefined) return undefined;
    if (this.seen.has(section))
      this.problems.fatal(phrase('file.secondSection', { section }), this.rows.line);
    this.seen.set(section, this.rows.line);
    return section;
  }

  /** Moves to the next row of the current section. False at its end. */
  nextRow(): boolean {
    const { rows } = this;
    if (this.upcoming !== undefined || !rows.next()) return false;
    // Among the ballots a name that is followed by empty cells is a voter who cast a blank one.
    if (rows.filled > 1 || (rows.width > 1 && this.seen.has('VOTES'))) return true;
    this.upcoming = sectionNamed(rows.text(0));
    return this.upcoming === undefined;
  }

  /** Reads a table's header row. */
  readHeader(section: Section, required: readonly string[]): string[] {
    const { rows, problems } = this;
    if (!this.nextRow())
      problems.fatal(phrase('file.sectionEmpty', { section }), this.seen.get(section));
    const columns = Array.from({ length: rows.filled }, (_, column) =>
      canonicalName(section, rows.text(column) || `column ${column + 1}`),
    );
    const names = new Set<string>();
    for (const name of columns) {
      if (names.has(name))
        problems.fatal(phrase('file.columnTwice', { name: quote(name) }), rows.line);
      names.add(name);
    }
    for (const name of required.filter((column) => !names.has(column))) {
      problems.fatal(phrase('file.columnMissing', { section, name }), rows.line);
    }
    return columns;
  }

  /**
   * Whether the row's cells can be matched with the header's.
   *
   * @param needed The number of cells up to the last one that the count depends on.
   */
  fitsHeader(columns: number, needed: number): boolean {
    const { rows, problems } = this;
    if (rows.filled <= columns && rows.width >= columns) return true;
    const cells = Math.max(rows.filled, Math.min(rows.width, columns));
    const mismatch = phrase('file.rowWidth', { cells, width: columns });
    if (rows.filled > columns) {
      const separator = JSON.stringify(String.fromCharCode(rows.separator));
      problems.error('row-width', phrase('file.needsQuotes', { mismatch, separator }), rows.line);
    } else if (rows.width < needed) {
      problems.error(
        'row-width',
        rows.isUnterminated ? phrase('file.seemsCutOff', { mismatch }) : mismatch,
        rows.line,
      );
    } else {
      problems.warn('row-width', phrase('file.lastCellsEmpty', { mismatch }), rows.line);
      return true;
    }
    return false;
  }
}
