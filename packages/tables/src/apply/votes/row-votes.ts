import { inputError, type Phrase, phrase } from '@pb/language';
import type { BallotType } from '@pb/model';
import { IntList, statesPoints } from '@pb/model/kit';
import { LIMITS } from '@pb/pabulib-io';
import type { DecimalMark } from '@pb/pabulib-io/kit';
import { markKey, markOf, NOT_SHOWN, readPoints, wordedRank } from '../../cells/marks.js';
import { Memo } from '../../cells/memo.js';
import type { ProjectNames } from '../../cells/project-names.js';
import { CellKind } from '../../read/grid.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';

/** What a cell says as a mark, and as points or a rank. */
export interface Cell {
  readonly text: string;
  readonly mark?: boolean;
  readonly isNotShown: boolean;
  /** Its place in `RowVotes.numbers`, or -1 with a `fault`. */
  readonly number: number;
  readonly fault?: Phrase;
}

export interface VoteContext {
  readonly names: ProjectNames;
  readonly ballotType: BallotType;
  readonly decimalMark?: DecimalMark;
  /** The tables of projects. */
  readonly listings: readonly MappedTable[];
}

/**
 * The votes of every row, end to end. Rows are read before it is known which of them are ballots, so
 * faults are only noted at first, and reported for the rows that count.
 */
export abstract class RowVotes {
  readonly projects = new IntList();
  /** For points and ranks: each entry's place in `numbers`. */
  readonly values = new IntList();
  readonly numbers: { readonly decimal: string; readonly rough: number }[] = [];
  /** Row r has the entries from `starts[r]` up to `starts[r + 1]`. */
  readonly starts: Int32Array;
  protected readonly hasNumbers: boolean;
  /** Set while a row is read again for its faults. */
  protected findings?: Findings;
  /** For each row: 1 if it has something to warn of, 2 if it has a fault. */
  private readonly states: Uint8Array;
  private readonly cells: readonly [text: Memo<Cell>, number: Memo<Cell>];

  constructor(
    protected readonly mapped: MappedTable,
    protected readonly context: VoteContext,
  ) {
    const { ballotType, decimalMark } = context;
    const { layout, marks = {}, markPoints = {} } = mapped.mapping;
    this.hasNumbers = statesPoints(ballotType) || (ballotType === 'ordinal' && layout !== 'list');
    this.starts = new Int32Array(mapped.grid.rowCount + 1);
    this.states = new Uint8Array(mapped.grid.rowCount);
    const ownMarks = new Map(Object.entries(marks).map(([text, mark]) => [markKey(text), mark]));
    const points = new Map(
      Object.entries(markPoints).map(([text, number]) => [markKey(text), number]),
    );
    const memo = (mark?: DecimalMark): Memo<Cell> =>
      new Memo((text) => {
        const own = points.get(markKey(text));
        return own === undefined
          ? this.cellOf(text, ownMarks, mark)
          : { ...this.cellOf(own, undefined, '.'), text };
      });
    this.cells = [memo(decimalMark), memo('.')];
  }

  readAll(): this {
    const { grid, table } = this.mapped;
    for (let row = 0; row < grid.rowCount; row++) {
      if (row !== table.headerRow) this.read(row);
      this.starts[row + 1] = this.projects.length;
    }
    return this;
  }

  lengthOf(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  /** Whether the row has votes, and no fault. */
  isRead(row: number): boolean {
    return !this.isFaulty(row) && this.lengthOf(row) > 0;
  }

  isFaulty(row: number): boolean {
    return this.states[row] === 2;
  }

  report(row: number, findings: Findings): void {
    if (this.states[row] === 0) return;
    const lengths = [this.projects.length, this.values.length];
    this.findings = findings;
    this.read(row);
    this.findings = undefined;
    [this.projects.length, this.values.length] = lengths;
  }

  protected abstract read(row: number): void;

  /** Notes a fault of this row. Gives the findings if it is to be reported now. */
  protected fault(row: number): Findings | undefined {
    this.states[row] = 2;
    return this.findings;
  }

  protected remark(row: number): Findings | undefined {
    this.states[row] ||= 1;
    return this.findings;
  }

  protected cell(row: number, at: number): Cell {
    const { grid } = this.mapped;
    const memo = this.cells[grid.kind(row, at) === CellKind.Number ? 1 : 0];
    return memo.get(grid.bytes, grid.start(row, at), grid.end(row, at));
  }

  protected cellOf(
    text: string,
    ownMarks?: ReadonlyMap<string, boolean>,
    decimalMark?: DecimalMark,
  ): Cell {
    const isNotShown = NOT_SHOWN.test(text) && !ownMarks?.has(markKey(text));
    const rank = this.context.ballotType === 'ordinal' ? wordedRank(text) : undefined;
    const reading = rank === undefined ? readPoints(text, decimalMark) : { decimal: String(rank) };
    const isZero =
      'decimal' in reading &&
      /^[0.]+$/.test(reading.decimal) &&
      !statesPoints(this.context.ballotType);
    const mark = ownMarks?.get(markKey(text)) ?? (isNotShown || isZero ? false : markOf(text));
    if ('fault' in reading) return { text, mark, isNotShown, number: -1, fault: reading.phrase };
    if (this.hasNumbers && this.numbers.length > 2 * LIMITS.distinctPoints)
      throw inputError(
        phrase('ballot.tooManyPoints', { limit: LIMITS.distinctPoints }),
        this.mapped.placeOf(),
      );
    const number = this.hasNumbers
      ? this.numbers.push({ decimal: reading.decimal, rough: Number(reading.decimal) }) - 1
      : -1;
    return { text, mark, isNotShown, number };
  }
}
