import { binary } from '#binary';
import { type BallotBuilder, type Handle, Kernel, type Workspace } from '@pb/model/kit';
import * as source from '../kernel/calls.js';
import { Found, type Layout, PLAIN_POINTS, RUN_ROWS, type Scanner } from '../kernel/scanner.js';
import { LIMITS } from '../limits.js';
import type { ProjectRows } from './projects.js';
import type { Rows } from '../text/rows.js';
import type { VoterRows } from './voter-rows.js';

const LF = 10;

/** Small enough for the processor's nearest cache. A row that its end cuts is not plain. */
const WINDOW_BYTES = 2 ** 15;

const kernel = /* @__PURE__ */ new Kernel(source, binary);

/** The quick way through the ballots: it takes the plain rows, and leaves any other to the caller. */
export class PlainRows {
  private readonly space: Workspace<typeof source>;
  private readonly scanner: Handle<Scanner>;
  private readonly window: Uint8Array;
  private windowEnd = 0;
  /** So many of the builder's values of points have been offered to the scanner. */
  private offered = 0;

  constructor(
    private readonly rows: Rows,
    { separator, columns, idAt, voteAt, pointsAt, longestBallot }: Layout,
    projects: ProjectRows,
  ) {
    const { slots, bytes, offsets } = projects.index.arrays;
    const windowBytes = Math.min(WINDOW_BYTES, rows.file.length);
    const tableBytes = slots.byteLength + bytes.byteLength + 3 * offsets.byteLength;
    const space = (this.space = kernel.open(tableBytes + 8 * WINDOW_BYTES));
    const { calls } = space;
    this.scanner = calls.newScanner(
      calls.newLayout(separator, columns, idAt, voteAt, pointsAt, longestBallot),
      calls.newTextTable(space.put(slots), space.put(bytes), space.put(offsets)),
      projects.rows.length,
      windowBytes,
    );
    this.window = space.bytes(calls.windowOf(this.scanner));
  }

  /** Reads on from where the rows are, for as long as they are plain. */
  readInto(builder: BallotBuilder, voters: VoterRows): void {
    const { rows, scanner } = this;
    const { calls } = this.space;
    this.offerPoints(builder);
    while (rows.position < rows.file.length) {
      if (rows.position >= this.windowEnd) this.moveWindow();
      const most = Math.min(RUN_ROWS, LIMITS.voters - voters.lines.length);
      const count = calls.scan(scanner, rows.position, rows.nextLine, builder.size, most);
      if (count === 0) return;
      const ends = this.found(Found.BallotEnds, count);
      const entries = ends[count - 1] - builder.size;
      const offsets = this.found(Found.Offsets, count + 1);
      builder.addBallots(
        ends,
        this.found(Found.Projects, entries),
        this.found(Found.PointCodes, entries),
      );
      voters.addRun({
        offsets: offsets.subarray(0, count),
        lines: this.found(Found.Lines, count),
        idStarts: this.found(Found.IdStarts, count),
        idEnds: this.found(Found.IdEnds, count),
        idsRise: Boolean(calls.idsRise(scanner)),
      });
      rows.skip(count, offsets[count]);
    }
  }

  /** Of all rows that it has read: how many name each project, and the most and fewest that one names. */
  tally(): { named: Int32Array; longest: number; shortest: number } {
    const { space, scanner } = this;
    const named = space.ints(space.calls.namedOf(scanner)).slice();
    return {
      named,
      longest: space.calls.longestOf(scanner),
      shortest: space.calls.shortestOf(scanner),
    };
  }

  close(): void {
    this.space.close();
  }

  private found(kind: Found, length: number): Int32Array {
    return this.space.ints(this.space.calls.foundBy(this.scanner, kind)).subarray(0, length);
  }

  private moveWindow(): void {
    const { file, position } = this.rows;
    const part = file.subarray(position, position + this.window.length - 1);
    this.window.set(part);
    this.window[part.length] = LF;
    this.windowEnd = position + part.length;
    this.space.calls.moveWindow(this.scanner, position, part.length);
  }

  private offerPoints({ points: { values } }: BallotBuilder): void {
    for (; this.offered < values.length; this.offered++) {
      const { numerator, denominator } = values[this.offered];
      if (denominator !== 1n || numerator >= PLAIN_POINTS) continue;
      const codes = this.space.ints(this.space.calls.codeOfPoints(this.scanner));
      codes[Number(numerator)] = this.offered + 1;
    }
  }
}
