import { DIGITS, isDate, LETTERS, shapeOf, WORD } from '../cells/shapes.js';
import { type Hint, says, saysOnly, wordsOf } from '../cells/words.js';
import type { MappedTable } from './mapped-table.js';
import type { RowVotes } from './votes/row-votes.js';

const SAMPLE_ROWS = 1000;

/** What stands beside the votes in a table's rows, to tell a voter's row from a remark. */
export class Labels {
  /** The voter's column, or else the first that holds no votes; -1 if there is none. */
  private readonly labelAt: number;
  private readonly isKey: boolean;
  private readonly totalAt: number | undefined;
  private readonly votesAt: ReadonlySet<number>;
  /** For each column, how many of the rows with votes have each shape in it. */
  private readonly shapes: Map<number, number>[];
  private readonly sampled: number;
  /** Whether nearly all labels have digits, and the most words that those have. */
  private readonly areNumbered: boolean;
  private readonly mostWords: number;
  /** If labels are codes of one length, that length. Such a code may by chance have no digit. */
  private readonly codeLength?: number;

  constructor(
    private readonly mapped: MappedTable,
    votes: RowVotes,
  ) {
    const { grid, table, cellAt } = mapped;
    const carriers = mapped.with('vote', 'project', 'points', 'rank', 'mark', 'count', 'row-total');
    this.votesAt = new Set(carriers.map((column) => cellAt[column]));
    const key = mapped.first('voter', 'secret-voter', 'ballot-number');
    this.isKey = key >= 0;
    this.totalAt = cellAt[mapped.first('row-total')];
    this.labelAt =
      key >= 0 ? cellAt[key] : (cellAt.find((at) => at >= 0 && !this.votesAt.has(at)) ?? -1);
    const rows: number[] = [];
    const step = Math.ceil(table.rowCount / SAMPLE_ROWS);
    for (let row = table.firstRow; row < grid.rowCount; row += step)
      if (votes.isRead(row)) rows.push(row);
    this.sampled = rows.length;
    this.shapes = Array.from({ length: mapped.width }, (_, at) => {
      const counts = new Map<number, number>();
      for (const row of this.votesAt.has(at) ? [] : rows)
        counts.set(this.shape(row, at), (counts.get(this.shape(row, at)) ?? 0) + 1);
      return counts;
    });
    const numbered = [...(this.shapes[this.labelAt] ?? [])]
      .filter(([shape]) => shape & DIGITS)
      .sort((a, b) => b[1] - a[1]);
    const count = numbered.reduce((sum, [, own]) => sum + own, 0);
    this.areNumbered =
      count > 0 &&
      (count >= 0.9 * rows.length || (rows.length - count <= 3 && 2 * count >= rows.length));
    this.mostWords = Math.floor((numbered[0]?.[0] ?? 0) / WORD);
    const codes = rows
      .map((row) => grid.text(row, this.labelAt))
      .filter((text) => /^(?=.*\d)(?=.*[a-z])[a-z\d-]{6,}$/i.test(text));
    if (2 * codes.length > rows.length && codes.every(({ length }) => length === codes[0].length))
      this.codeLength = codes[0].length;
  }

  /** Whether the row's label is unlike those of voters: missing, or words among numbers. */
  isOdd(row: number): boolean {
    if (this.hasWordsForTotal(row)) return true;
    if (this.labelAt < 0) return false;
    const shape = this.shape(row, this.labelAt);
    if (shape === 0)
      return (
        this.isKey ||
        !this.shapes[this.labelAt].has(0) ||
        (this.areNumbered && this.sampled > 2 && this.shapes[this.labelAt].get(0) === 1)
      );
    if (!this.areNumbered) return this.endsInColon(row);
    if (!(shape & DIGITS) && this.isCode(row)) return false;
    return (
      !(shape & DIGITS) || ((shape & LETTERS) !== 0 && Math.floor(shape / WORD) > this.mostWords)
    );
  }

  /** Whether the label is in words, and so could be the word for totals. */
  isWordy(row: number): boolean {
    return this.labelAt >= 0 && this.isInWords(row, this.labelAt);
  }

  isBlank(row: number): boolean {
    return !this.hasWordsForTotal(row) && (this.labelAt < 0 || this.shape(row, this.labelAt) === 0);
  }

  /** Whether the label reads like a caption, as "Invalid ballots:" does. */
  isCaption(row: number): boolean {
    if (this.hasWordsForTotal(row)) return true;
    return this.isOdd(row) && (this.endsInColon(row) || this.shape(row, this.labelAt) >= 2 * WORD);
  }

  /** Whether the row is labelled with one of these words: among others if its label is odd. */
  says(row: number, ...hints: Hint[]): boolean {
    const { grid } = this.mapped;
    if (!this.isOdd(row))
      return this.labelAt >= 0 && saysOnly(wordsOf(grid.text(row, this.labelAt)), ...hints);
    return grid
      .texts(row)
      .some((text, at) => !this.votesAt.has(at) && says(wordsOf(text), ...hints));
  }

  /** Whether a row without a vote has nothing in it that a voter's row would have. */
  isNote(row: number): boolean {
    const { grid, mapping } = this.mapped;
    const texts = grid.texts(row);
    const filled = [...texts.keys()].filter((at) => texts[at] !== '');
    const isCaption = this.isCaption(row);
    const isStrange = (at: number): boolean => {
      if (at === this.labelAt && this.isKey) return this.isOdd(row) || this.isLonger(row, at);
      if (at === this.labelAt && this.areNumbered) return this.isOdd(row);
      if (isCaption) return true;
      if (at === this.totalAt) return /\p{L}{2}/u.test(texts[at]);
      if (!this.votesAt.has(at) && this.isLoneRemark(row) && this.lacksUsualCell(row)) return true;
      if (!this.votesAt.has(at))
        return (
          !this.shapes[at]?.has(this.shape(row, at)) &&
          (filled.length > 1 || this.isLonger(row, at))
        );
      // Among titles, a sentence cannot be told from a title that was mistyped.
      const mayBeTitle = mapping.layout !== 'wide' && mapping.namedBy !== 'id';
      const isProse = /\p{L}{2}(\S* +\S*\p{L}{2}|:$)/u.test(texts[at]) || isDate(texts[at]);
      return (
        isProse &&
        (!mayBeTitle ||
          (this.isOdd(row) && !this.isBlank(row)) ||
          (at === 0 && filled.length === 1 && this.lacksUsualCell(row)))
      );
    };
    return (
      this.sampled > 0 &&
      filled.every(isStrange) &&
      filled.some((at) => !/^[\d\s.,]+$/.test(texts[at]))
    );
  }

  /** Whether a row's only cell is a few words, in a column that not every voter has filled. */
  isLoneRemark(row: number): boolean {
    const { grid } = this.mapped;
    const at = grid.filled(row) - 1;
    if (!this.shapes[at]?.has(0) || grid.texts(row).filter(Boolean).length > 1) return false;
    return /\p{L}{2}.*(\s\S|:$)/u.test(grid.text(row, at));
  }

  /** Whether the row lacks a cell that all rows with votes have, such as a time. */
  private lacksUsualCell(row: number): boolean {
    return this.shapes.some((own, at) => own.size > 0 && !own.has(0) && this.shape(row, at) === 0);
  }

  /** Whether the cell has more words than any voter's has in its column, and at least two. */
  private isLonger(row: number, at: number): boolean {
    const words = (shape: number): number => Math.floor(shape / WORD);
    const own = words(this.shape(row, at));
    return own > 1 && [...(this.shapes[at]?.keys() ?? [])].every((shape) => words(shape) < own);
  }

  private hasWordsForTotal(row: number): boolean {
    return this.totalAt !== undefined && this.isInWords(row, this.totalAt);
  }

  private isInWords(row: number, at: number): boolean {
    return (this.shape(row, at) & (DIGITS | LETTERS)) === LETTERS;
  }

  private isCode(row: number): boolean {
    const text = this.mapped.grid.text(row, this.labelAt);
    return (
      text.length === this.codeLength &&
      /^[a-z-]+$/i.test(text) &&
      !says(wordsOf(text), 'total', 'summary')
    );
  }

  private endsInColon(row: number): boolean {
    const { grid } = this.mapped;
    return grid.bytes[grid.end(row, this.labelAt) - 1] === 58;
  }

  private shape(row: number, at: number): number {
    const { grid } = this.mapped;
    return shapeOf(grid.bytes, grid.start(row, at), grid.end(row, at));
  }
}
