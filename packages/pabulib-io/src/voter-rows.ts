import { IntList, quote } from '@pb/model/kit';
import { dropSpaces, Rows, skipSpaces } from './rows.js';
import { ABSENT, TextIndex } from './text-index.js';

/**
 * The voters' rows, which stay in the file's bytes and are scanned again when a cell is asked for.
 * It makes sure that ids differ. While they rise, as in most files, that takes no index.
 */
export class VoterRows {
  private readonly offsets: IntList;
  readonly lines: IntList;
  /** The ids given to voters whose own was missing or taken. */
  private readonly renamed = new Map<number, string>();
  private readonly cursor: Rows;
  private index?: TextIndex;
  private lastStart = 0;
  private lastEnd = 0;

  constructor(
    private readonly rows: Rows,
    private readonly idAt: number,
    private readonly expected: number,
  ) {
    this.offsets = new IntList(expected);
    this.lines = new IntList(expected);
    this.cursor = new Rows(rows.file, rows.separator, 0, 0, rows.problems);
  }

  /** Adds the row that the reader is at. */
  add(): void {
    const { rows } = this;
    if (this.index !== undefined || !this.rises()) this.addToIndex();
    this.offsets.push(rows.offset);
    this.lines.push(rows.line);
  }

  cell(voter: number, column: number): string {
    return this.rowOf(voter).text(column);
  }

  id(voter: number): string {
    return this.renamed.get(voter) ?? this.cell(voter, this.idAt).trim();
  }

  private rowOf(voter: number): Rows {
    if (this.cursor.offset !== this.offsets.items[voter])
      this.cursor.readAt(this.offsets.items[voter]);
    return this.cursor;
  }

  /** Whether the id is plain, and longer than the last or as long and later in byte order. */
  private rises(): boolean {
    const { rows, idAt, lastStart, lastEnd } = this;
    const { file } = rows;
    if (idAt >= rows.width || rows.bytes !== file) return false;
    const start = (this.lastStart = rows.starts[idAt]);
    const end = (this.lastEnd = rows.ends[idAt]);
    if (!isVisibleAscii(file[start]) || !isVisibleAscii(file[end - 1])) return false;
    let order = end - start - (lastEnd - lastStart);
    for (let k = 0; order === 0 && start + k < end; k++)
      order = file[start + k] - file[lastStart + k];
    return order > 0;
  }

  private addToIndex(): void {
    const { rows, lines } = this;
    const { line, problems } = rows;
    const index = (this.index ??= this.indexSoFar());
    const earlier = this.enter(index, rows);
    if (earlier === ABSENT) return;
    const id = rows.text(this.idAt).trim();
    if (earlier === undefined) problems.error('voter-id', 'this ballot has no voter_id', line);
    else {
      const message = `the voter id ${quote(id)} is used already on line ${problems.placeOf(lines.items[earlier]).line}`;
      problems.errorUnless('repeated-voters', message, 'count both as voters', line);
    }
    let other = `${id} (line ${problems.placeOf(line).line})`;
    while (index.addText(other) !== ABSENT) other += '+';
    this.renamed.set(lines.length, other);
  }

  private indexSoFar(): TextIndex {
    const index = new TextIndex(this.expected);
    for (let voter = 0; voter < this.lines.length; voter++) this.enter(index, this.rowOf(voter));
    return index;
  }

  /** Gives the voter who has this row's id already, ABSENT if none, or undefined if it has no id. */
  private enter(index: TextIndex, { bytes, starts, ends, width }: Rows): number | undefined {
    const { idAt } = this;
    if (idAt >= width) return undefined;
    const end = dropSpaces(bytes, starts[idAt], ends[idAt]);
    const start = skipSpaces(bytes, starts[idAt], end);
    return start === end ? undefined : index.add(bytes, start, end);
  }
}

function isVisibleAscii(byte: number): boolean {
  return byte > 32 && byte < 127;
}
