import { type BallotType, toFraction } from '@pb/model';
import { BallotBuilder, IntList, quote } from '@pb/model/kit';
import { LIMITS } from './limits.js';
import { readNumber } from './numbers.js';
import type { Problems } from './problems.js';
import type { ProjectRows } from './read-projects.js';
import { decode, dropSpaces, type Rows, skipSpaces } from './rows.js';
import { ABSENT, TextIndex } from './text-index.js';

const COMMA = 44;

/** Turns the `vote` and `points` cells of each row into a ballot. */
export class BallotCells {
  readonly builder: BallotBuilder;
  /** The items of the two lists, each as a start and an end. */
  private readonly ids = new IntList();
  private readonly points = new IntList();
  /** Each spelling of points is read once. */
  private readonly spellings = new TextIndex();
  private readonly codeOfSpelling = new IntList();

  /** @param pointsAt The column of the points, or -1 if the ballots have none. */
  constructor(
    private readonly rows: Rows,
    private readonly voteAt: number,
    private readonly pointsAt: number,
    private readonly ballotType: BallotType,
    private readonly projects: ProjectRows,
    private readonly problems: Problems,
  ) {
    this.builder = new BallotBuilder(ballotType, projects.rows.length);
  }

  readRow(): void {
    const { rows, ids, points, builder } = this;
    const hasPoints = this.pointsAt >= 0;
    this.split(this.voteAt, ids);
    if (hasPoints) this.split(this.pointsAt, points);
    if (hasPoints && points.length !== ids.length) {
      const message = `the ballot names ${ids.length / 2} projects, but has points for ${points.length / 2}`;
      this.problems.error('points', message, rows.line);
      ids.length = 0;
    }
    for (let item = 0; item < ids.length; item += 2) {
      const start = ids.items[item];
      const end = ids.items[item + 1];
      const project = this.projects.index.find(rows.bytes, start, end);
      const code = hasPoints ? this.pointCode(points.items[item], points.items[item + 1]) : 0;
      if (project === ABSENT) this.reportUnknown(start, end);
      else if (builder.add(project, code) !== 'added') this.reportRepeat(project);
    }
    if (this.ballotType === 'choose-1' && builder.length > 1) {
      const message = `the ballot names ${builder.length} projects, though vote_type is choose-1`;
      this.problems.flaw('choose-1', message, rows.line);
    }
    builder.endBallot();
  }

  /** A comma at the very end is passed over. */
  private split(column: number, items: IntList): void {
    const { bytes, starts, ends, width } = this.rows;
    items.length = 0;
    if (column >= width) return;
    const end = dropSpaces(bytes, starts[column], ends[column]);
    for (let start = starts[column], at; start < end; start = at + 1) {
      for (at = start; at < end && bytes[at] !== COMMA;) at++;
      const first = skipSpaces(bytes, start, at);
      items.push(first);
      items.push(dropSpaces(bytes, first, at));
    }
  }

  private pointCode(start: number, end: number): number {
    const { bytes, line } = this.rows;
    const known = this.spellings.find(bytes, start, end);
    if (known !== ABSENT) return this.codeOfSpelling.items[known];
    const reading = readNumber(decode(bytes, start, end), '.');
    if ('fault' in reading) {
      this.problems.error('points', `a value for points ${reading.fault}`, line);
      return this.builder.points.codeOf(toFraction(0));
    }
    if (this.codeOfSpelling.length === LIMITS.distinctPoints) {
      const limit = LIMITS.distinctPoints;
      this.problems.fatal(`there are more different points than the limit of ${limit}`, line);
    }
    const code = this.builder.points.codeOf(toFraction(reading.decimal));
    this.spellings.add(bytes, start, end);
    this.codeOfSpelling.push(code);
    return code;
  }

  private reportUnknown(start: number, end: number): void {
    const id = decode(this.rows.bytes, start, end);
    const message = id
      ? `the ballot names the unknown project ${quote(id)}`
      : 'the ballot has an empty place in its list';
    this.problems.errorUnless('unknown-projects', message, 'leave it out', this.rows.line);
  }

  private reportRepeat(project: number): void {
    const { ballotType, problems, rows } = this;
    const message = `the ballot names project ${quote(this.projects.rows[project].id)} twice`;
    if (ballotType === 'ordinal' || ballotType === 'scoring') {
      problems.error(
        'repeated-project',
        `${message}, which is ambiguous on ${ballotType} ballots`,
        rows.line,
      );
    } else {
      const remedy = ballotType === 'cumulative' ? 'its points are added up' : 'it counts once';
      problems.warn('repeated-project', `${message}; ${remedy}`, rows.line);
    }
  }
}
