import { phrase } from '@pb/language';
import { IntList, quote } from '@pb/model/kit';
import { describeRule } from '../ballots/valid-ballots.js';
import { ABSENT } from '../kernel/text-table.js';
import { hasPlainEnds, rises } from '../kernel/voter-ids.js';
import { decode, dropSpaces, Rows, skipSpaces } from '../text/rows.js';
import { TextIndex } from '../text/text-index.js';

/** Plain rows that follow one another. Positions count from the start of the file. */
interface Run {
  readonly offsets: Int32Array;
  readonly lines: Int32Array;
  readonly idStarts: Int32Array;
  readonly idEnds: Int32Array;
  /** Whether each id rises above the one before it in the run. */
  readonly idsRise: boolean;
}

/**
 * The voters' rows, which stay in the file's bytes and are scanned again when a cell is asked for.
 * It makes sure that ids differ. While they rise, as in most files, that takes no index.
 */
export class VoterRows {
  private readonly offsets: IntList;
  readonly lines: IntList;
  /** The ids given to voters whose own was missing or taken. */
  private readonly renamed = new Map<number, string>();
  /** For each later ballot of a voter, their first. */
  readonly firstOf = new Map<number, number>();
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
    const { rows, idAt } = this;
    const isInFile = idAt < rows.width && rows.bytes === rows.file;
    if (!(isInFile && this.risesTo(rows.starts[idAt], rows.ends[idAt]))) {
      const earlier = this.enter(this.indexSoFar(), rows);
      if (earlier !== ABSENT) this.rename(rows.text(idAt).trim(), rows.line, earlier);
    }
    this.offsets.push(rows.offset);
    this.lines.push(rows.line);
  }

  addRun({ offsets, lines, idStarts, idEnds, idsRise }: Run): void {
    if (idsRise && this.risesTo(idStarts[0], idEnds[0])) {
      this.lastStart = idStarts[lines.length - 1];
      this.lastEnd = idEnds[lines.length - 1];
      this.offsets.append(offsets);
      this.lines.append(lines);
      return;
    }
    const { file } = this.rows;
    const index = this.indexSoFar();
    for (let row = 0; row < lines.length; row++) {
      const earlier = index.add(file, idStarts[row], idEnds[row]);
      if (earlier !== ABSENT) {
        this.rename(decode(file, idStarts[row], idEnds[row]), lines[row], earlier);
      }
      this.offsets.push(offsets[row]);
      this.lines.push(lines[row]);
    }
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

  /** Whether all ids so far rise, up to this plain one. */
  private risesTo(start: number, end: number): boolean {
    const { lastStart, lastEnd } = this;
    const { file } = this.rows;
    this.lastStart = start;
    this.lastEnd = end;
    return (
      !this.index && hasPlainEnds(file, start, end) && rises(file, lastStart, lastEnd, start, end)
    );
  }

  /** Reports the next voter's id as missing or as that of an earlier voter, and gives them another. */
  private rename(id: string, line: number, earlier: number | undefined): void {
    const { lines } = this;
    const { problems } = this.rows;
    if (earlier === undefined) problems.error('voter-id', phrase('ballot.noVoterId'), line);
    else {
      const message = phrase('ballot.voterIdUsed', {
        voter: quote(id),
        line: problems.placeOf(lines.items[earlier]).line,
      });
      const rule = problems.options.repeatedVoter;
      this.firstOf.set(lines.length, earlier);
      if (rule === undefined)
        problems.errorUnless('repeated-voters', message, phrase('ballot.countBothVoters'), line);
      else if (rule === 'refuse')
        problems.error('repeated-voters', phrase('ballot.refused', { message }), line);
      else
        problems.warn(
          'repeated-voter',
          phrase('problem.remedied', { message, remedy: describeRule(rule) }),
          line,
        );
    }
    let other = `${id} (line ${problems.placeOf(line).line})`;
    while (this.indexSoFar().addText(other) !== ABSENT) other += '+';
    this.renamed.set(lines.length, other);
  }

  private indexSoFar(): TextIndex {
    if (this.index) return this.index;
    const index = (this.index = new TextIndex(this.expected));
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
