import { type BallotType, toFraction } from '@pb/model';
import { BallotBuilder, IntList, quote } from '@pb/model/kit';
import { addRepeated, describeRule } from './ballot-rules.js';
import { ABSENT } from './kernel/text-table.js';
import { LIMITS } from './limits.js';
import { readNumber } from './numbers.js';
import type { Problems } from './problems.js';
import type { ProjectRows } from './read-projects.js';
import { decode, dropSpaces, type Rows, skipSpaces } from './rows.js';
import { TextIndex } from './text-index.js';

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
      const message = `the ballot names ${builder.length} projects, though vote_type is choose-1`;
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
      `the ballot names ${named} projects, but has points for ${codes.length}`,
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

  private settleRepeat(project: number, code: number): void {
    const { problems, rows } = this;
    const rule = problems.options.repeatedProject;
    this.repeats[project]++;
    this.hasRepeat = true;
    addRepeated(this.builder, project, code, rule);
    const message = `the ballot names project ${quote(this.projects.rows[project].id)} twice`;
    if (rule === 'refuse')
      problems.error('repeated-project', `${message}, which is refused`, rows.line);
    else problems.warn('repeated-project', `${message}; ${describeRule(rule)}`, rows.line);
  }

  private reportRepeat(project: number): void {
    const { ballotType, problems, rows } = this;
    this.repeats[project]++;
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
