import { ABSENT, hashOn, TextTable } from './text-table.js';
import { hasPlainEnds, rises } from './voter-ids.js';

const LF: i32 = 10;
const CR: i32 = 13;
const SPACE: i32 = 32;
const QUOTE: i32 = 34;
const COMMA: i32 = 44;
const ZERO: i32 = 48;

/** In place of a position: the row is not plain. */
const REFUSED: i32 = -1;

/** Plain points are whole numbers below this. */
export const PLAIN_POINTS: i32 = 1000;

/** The most rows in one run. */
export const RUN_ROWS: i32 = 1024;

/** The arrays in which a scanner leaves a run. Two have an item for each entry, the rest for each row. */
export enum Found {
  Projects,
  PointCodes,
  BallotEnds,
  /** It has one more item, for the row at which the run ended. */
  Offsets,
  Lines,
  IdStarts,
  IdEnds,
}

/** The shape of the VOTES table. */
export class Layout {
  /** @param pointsAt The column of the points, or -1 if the ballots have none. */
  constructor(
    readonly separator: i32,
    readonly columns: i32,
    readonly idAt: i32,
    readonly voteAt: i32,
    readonly pointsAt: i32,
    readonly longestBallot: i32,
  ) {}
}

/**
 * Reads runs of plain rows from a window on the file. A plain row is one that the general reader
 * would take as it stands and without a remark: it has a line end and all its cells, none of them
 * quoted; an id; and a list of different, known projects, with points that have been met before.
 */
export class Scanner {
  /** Its caller puts a line feed after the bytes, so that no loop here looks for their end. */
  readonly window: Uint8Array;
  /** For each number of points that is known, its code + 1. The caller fills it in. */
  readonly codeOfPoints: Int32Array = new Int32Array(PLAIN_POINTS);
  /** Positions in them count from the start of the file, and entries from the first ballot. */
  readonly found: Int32Array[] = [];
  /** Whether each id of the last run rises above the one before it in that run. */
  idsRise: boolean = true;
  /** Of all rows read: how many name each project, and the most projects that one names. */
  readonly named: Int32Array;
  longest: i32 = 0;
  shortest: i32 = 2147483647;
  private windowStart: i32 = 0;
  private windowLength: i32 = 0;
  /** By project, the last row that named it, by a count of all rows that were tried. */
  private readonly namedBy: Int32Array;
  private tried: i32 = 0;
  private entries: i32 = 0;
  private codes: i32 = 0;
  private idStart: i32 = 0;
  private idEnd: i32 = 0;

  constructor(
    private readonly layout: Layout,
    private readonly projects: TextTable,
    projectCount: i32,
    windowBytes: i32,
  ) {
    this.window = new Uint8Array(windowBytes + 1);
    this.named = new Int32Array(projectCount);
    this.namedBy = new Int32Array(projectCount);
    // In the order of `Found`. An entry takes two bytes or more.
    for (let k = 0; k < 2; k++) this.found.push(new Int32Array(1 + (windowBytes >> 1)));
    for (let k = 0; k < 5; k++) this.found.push(new Int32Array(1 + RUN_ROWS));
  }

  /** Says which part of the file the window now holds. */
  moveWindow(start: i32, length: i32): void {
    this.windowStart = start;
    this.windowLength = length;
  }

  /**
   * Reads up to `most` rows, and gives their number.
   *
   * @param earlier The number of entries on the ballots so far.
   */
  scan(offset: i32, line: i32, earlier: i32, most: i32): i32 {
    const found = this.found;
    const base = this.windowStart;
    this.entries = this.codes = 0;
    this.idsRise = true;
    found[Found.Offsets][0] = offset;
    let rows = 0;
    for (let at = offset - base; rows < most; rows++) {
      const lastStart = this.idStart;
      const lastEnd = this.idEnd;
      const first = this.entries;
      at = this.readRow(at);
      if (at === REFUSED) break;
      this.tally(first);
      if (rows > 0 && !rises(this.window, lastStart, lastEnd, this.idStart, this.idEnd)) {
        this.idsRise = false;
      }
      found[Found.BallotEnds][rows] = earlier + this.entries;
      found[Found.Offsets][rows + 1] = base + at;
      found[Found.Lines][rows] = line + rows;
      found[Found.IdStarts][rows] = base + this.idStart;
      found[Found.IdEnds][rows] = base + this.idEnd;
    }
    return rows;
  }

  /** For the ballot from this entry on. */
  private tally(first: i32): void {
    const entries = this.found[Found.Projects];
    for (let entry = first; entry < this.entries; entry++) this.named[entries[entry]]++;
    if (this.entries - first > this.longest) this.longest = this.entries - first;
    if (this.entries - first < this.shortest) this.shortest = this.entries - first;
  }

  /** Gives where the next row starts. */
  private readRow(offset: i32): i32 {
    const bytes = this.window;
    const layout = this.layout;
    const firstEntry = this.entries;
    let at = offset;
    for (let column = 0; column < layout.columns; column++) {
      if (column > 0 && bytes[at++] !== layout.separator) return REFUSED;
      const start = at;
      if (bytes[at] === QUOTE || bytes[at] === SPACE) return REFUSED;
      if (column === layout.voteAt) at = this.readProjects(at);
      else if (column === layout.pointsAt) at = this.readPoints(at);
      else while (!endsCell(bytes[at], layout.separator)) at++;
      if (at === REFUSED) return REFUSED;
      if (column !== layout.idAt) continue;
      if (!hasPlainEnds(bytes, start, at)) return REFUSED;
      this.idStart = start;
      this.idEnd = at;
    }
    if (bytes[at] === CR) at++;
    if (bytes[at] !== LF || at >= this.windowLength) return REFUSED;
    if (layout.pointsAt >= 0 && this.codes !== this.entries) return REFUSED;
    return this.entries - firstEntry > layout.longestBallot ? REFUSED : at + 1;
  }

  /** Gives the end of the cell. */
  private readProjects(cell: i32): i32 {
    const bytes = this.window;
    const separator = this.layout.separator;
    const entries = this.found[Found.Projects];
    const row = ++this.tried;
    if (endsCell(bytes[cell], separator)) return cell;
    let at = cell - 1;
    do {
      const start = ++at;
      let hash = 0;
      for (; bytes[at] !== COMMA && !endsCell(bytes[at], separator); at++) {
        hash = hashOn(hash, bytes[at]);
      }
      const project = this.projects.numberAt(this.projects.slotOf(hash, bytes, start, at));
      if (project === ABSENT || this.namedBy[project] === row) return REFUSED;
      this.namedBy[project] = row;
      entries[this.entries++] = project;
    } while (!endsCell(bytes[at], separator));
    return at;
  }

  /** Gives where the list ends, which in a plain row is the end of the cell. */
  private readPoints(cell: i32): i32 {
    const bytes = this.window;
    const separator = this.layout.separator;
    const codes = this.found[Found.PointCodes];
    if (endsCell(bytes[cell], separator)) return cell;
    let at = cell - 1;
    do {
      const start = ++at;
      let points = 0;
      for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9 && points < PLAIN_POINTS; at++) {
        points = 10 * points + bytes[at] - ZERO;
      }
      if (at === start || (bytes[start] === ZERO && at > start + 1)) return REFUSED;
      if (points >= PLAIN_POINTS || this.codeOfPoints[points] === 0) return REFUSED;
      codes[this.codes++] = this.codeOfPoints[points] - 1;
    } while (bytes[at] === COMMA && separator !== COMMA);
    return at;
  }
}

function endsCell(byte: i32, separator: i32): boolean {
  return byte === separator || byte === LF || byte === CR;
}
