import { phrase } from '@pb/language';
import { type BallotType, toFraction } from '@pb/model';
import { BallotBuilder, IntList, quote } from '@pb/model/kit';
import { addRepeated, describeRule } from '../ballots/valid-ballots.js';
import { ABSENT } from '../kernel/text-table.js';
import { LIMITS } from '../limits.js';
import type { Problems } from '../problems.js';
import { readNumber } from '../text/numbers.js';
import { decode, dropSpaces, type Rows, skipSpaces } from '../text/rows.js';
import { TextIndex } from '../text/text-index.js';
import type { ProjectRows } from './projects.js';

const COMMA = 44;

/** Turns the `vote` and `points` cells of each row into a ballot. */
export class BallotCells {
  readonly builder: BallotBuilder;
  /** Of the rows read here: how many name each project, and the most that one names. */
  readonly named: Int32Array;
  longest = 0;
  shortest = Infinity;
  private hasRepeat = false;
  /** How often each project was named again on a ballot that had it. */
  readonly repeats: Int32Array;
  /** The point codes of the ballot under way. */
  private readonly codes = new IntList();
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
    this.named = new Int32Array(projects.rows.length);
    this.repeats = new Int32Array(projects.rows.length);
    this.builder = new BallotBuilder(ballotType, projects.rows.length, rows.file.length / 4);
  }

  /** False if the ballot names a project twice. */
  readRow(): boolean {
    const { rows, builder } = this;
    this.hasRepeat = false;
    if (this.pointsAt < 0 || this.readPoints()) this.readProjects();
    if (builder.length > 1 && this.ballotType === 'choose-1') {
      const message = phrase('ballot.notChooseOne', { count: builder.length });
      this.problems.flaw('choose-1', message, rows.line);
    }
    this.longest = Math.max(this.longest, builder.length);
    this.shortest = Math.min(this.shortest, builder.length);
    builder.endBallot();
    return !this.hasRepeat;
  }

  private readProjects(): void {
    const { rows, builder, codes } = this;
    const rule = this.problems.options.repeatedProject;
    let item = 0;
    this.forEachItem(this.voteAt, (start, end) => {
      const code = codes.length > 0 ? codes.items[item++] : 0;
      const project = this.projects.index.find(rows.bytes, start, end);
      if (project === ABSENT) this.reportUnknown(start, end);
      else if (rule && builder.has(project)) this.settleRepeat(project, code);
      else if (builder.add(project, code) === 'added') this.named[project]++;
      else this.reportRepeat(project);
    });
  }

  /** False if the points do not line up with the projects. */
  private readPoints(): boolean {
    const { codes, rows } = this;
    let named = 0;
    codes.length = 0;
    this.forEachItem(this.voteAt, () => named++);
    this.forEachItem(this.pointsAt, (start, end) => codes.push(this.pointCode(start, end)));
    if (named === codes.length) return true;
    this.problems.error(
      'points',
      phrase('ballot.pointsMismatch', { named, points: codes.length }),
      rows.line,
    );
    return false;
  }

  /** Visits the trimmed items of a list. A comma at its very end is passed over. */
  private forEachItem(column: number, visit: (start: number, end: number) => void): void {
    const { bytes, starts, ends, width } = this.rows;
    const end = column < width ? dropSpaces(bytes, starts[column], ends[column]) : 0;
    for (let start = starts[column], at; start < end; start = at + 1) {
      for (at = start; at < end && bytes[at] !== COMMA;) at++;
      const first = skipSpaces(bytes, start, at);
      visit(first, dropSpaces(bytes, first, at));
    }
  }

  private pointCode(start: number, end: number): number {
    const { bytes, line } = this.rows;
    const known = this.spellings.find(bytes, start, end);
    if (known !== ABSENT) return this.codeOfSpelling.items[known];
    const reading = readNumber(decode(bytes, start, end), '.');
    if ('fault' in reading) {
      this.problems.error('points', phrase('ballot.badPoints', { fault: reading.phrase }), line);
      return this.builder.points.codeOf(toFraction(0));
    }
    if (this.codeOfSpelling.length === LIMITS.distinctPoints) {
      const limit = LIMITS.distinctPoints;
      this.problems.fatal(phrase('ballot.tooManyPoints', { limit }), line);
    }
    const code = this.builder.points.codeOf(toFraction(reading.decimal));
    this.spellings.add(bytes, start, end);
    this.codeOfSpelling.push(code);
    return code;
  }

  private reportUnknown(start: number, end: number): void {
    const id = decode(this.rows.bytes, start, end);
    const message = id
      ? phrase('ballot.unknownProject', { id: quote(id) })
      : phrase('ballot.emptyPlace');
    this.problems.errorUnless(
      'unknown-projects',
      message,
      phrase('ballot.leaveOut'),
      this.rows.line,
    );
  }

  private settleRepeat(project: number, code: number): void {
    const { problems, rows } = this;
    const rule = problems.options.repeatedProject;
    this.repeats[project]++;
    this.hasRepeat = true;
    addRepeated(this.builder, project, code, rule);
    const message = phrase('ballot.projectTwice', {
      id: quote(this.projects.rows[project].id),
    });
    if (rule === 'refuse')
      problems.error('repeated-project', phrase('ballot.refused', { message }), rows.line);
    else
      problems.warn(
        'repeated-project',
        phrase('problem.remedied', { message, remedy: describeRule(rule) }),
        rows.line,
      );
  }

  private reportRepeat(project: number): void {
    const { ballotType, problems, rows } = this;
    this.repeats[project]++;
    const message = phrase('ballot.projectTwice', {
      id: quote(this.projects.rows[project].id),
    });
    if (ballotType === 'ordinal' || ballotType === 'scoring') {
      problems.error(
        'repeated-project',
        phrase('ballot.ambiguous', { message, ballotType }),
        rows.line,
      );
    } else {
      const remedy =
        ballotType === 'cumulative' ? phrase('ballot.pointsAddedUp') : phrase('ballot.countsOnce');
      problems.warn('repeated-project', phrase('problem.remedied', { message, remedy }), rows.line);
    }
  }
}
