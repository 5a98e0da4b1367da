import { type BallotTable, type BallotType, statesPoints } from './election.js';
import { FractionCodes } from '../numbers/fraction-codes.js';
import { Fraction } from '../numbers/fraction.js';
import { IntList } from '../numbers/int-list.js';

/**
 * What became of an entry. A project named twice is `merged` where that has one meaning (an
 * approval counts once, cumulative points add up), and `ambiguous` in a ranking or among scores.
 */
export type EntryResult = 'added' | 'merged' | 'ambiguous';

/** Collects ballots entry by entry. It is the one place that turns ballots into points. */
export class BallotBuilder {
  /** Gives the codes that `add` takes. */
  readonly points = new FractionCodes();
  private readonly offsets = new IntList();
  private readonly projects: IntList;
  private readonly pointCodes = new IntList();
  private readonly lastEntryOf: Int32Array;
  private readonly hasPoints: boolean;
  private start = 0;

  constructor(
    private readonly ballotType: BallotType,
    projectCount: number,
    expectedEntries = 0,
  ) {
    this.projects = new IntList(expectedEntries);
    this.lastEntryOf = new Int32Array(projectCount).fill(-1);
    this.hasPoints = statesPoints(ballotType);
    this.offsets.push(0);
  }

  /** The number of projects on the ballot under way. */
  get length(): number {
    return this.projects.length - this.start;
  }

  /** The number of entries on all ballots so far. */
  get size(): number {
    return this.projects.length;
  }

  add(project: number, pointCode = 0): EntryResult {
    const earlier = this.lastEntryOf[project];
    if (earlier >= this.start) return this.repeat(earlier, pointCode);
    this.lastEntryOf[project] = this.projects.length;
    this.projects.push(project);
    if (this.hasPoints) this.pointCodes.push(pointCode);
    return 'added';
  }

  /** Takes a project off the ballot under way, if it is there. */
  remove(project: number): void {
    const at = this.lastEntryOf[project];
    if (at < this.start) return;
    for (const list of this.hasPoints ? [this.projects, this.pointCodes] : [this.projects])
      list.items.copyWithin(at, at + 1, list.length--);
    this.lastEntryOf[project] = -1;
    for (let entry = at; entry < this.size; entry++)
      this.lastEntryOf[this.projects.items[entry]] = entry;
  }

  has(project: number): boolean {
    return this.lastEntryOf[project] >= this.start;
  }

  endBallot(): void {
    if (this.ballotType === 'ordinal') this.rank(this.length);
    this.start = this.projects.length;
    this.offsets.push(this.start);
  }

  /**
   * Adds whole ballots, none of which names a project twice.
   *
   * @param ends The `size` after each of them.
   * @param pointCodes One for each entry. They are read only if the ballots state their points.
   */
  addBallots(ends: Int32Array, projects: Int32Array, pointCodes: Int32Array): void {
    if (this.hasPoints) this.pointCodes.append(pointCodes);
    else if (this.ballotType === 'ordinal') {
      for (let k = 0; k < ends.length; k++) this.rank(ends[k] - this.pointCodes.length);
    }
    this.projects.append(projects);
    this.offsets.append(ends);
    this.start = this.projects.length;
  }

  finish(): BallotTable {
    const coded = this.hasPoints || this.ballotType === 'ordinal';
    return {
      offsets: this.offsets.toArray(),
      projects: this.projects.toArray(),
      pointCodes: coded ? this.pointCodes.toArray() : undefined,
      pointValues: coded ? this.points.values : [Fraction.ONE],
    };
  }

  /** On a ballot of length L the first project gets L points and the last 1. */
  private rank(length: number): void {
    const { points } = this;
    while (points.values.length < length) points.codeOf(Fraction.of(points.values.length + 1));
    for (let code = length - 1; code >= 0; code--) this.pointCodes.push(code);
  }

  private repeat(earlier: number, pointCode: number): EntryResult {
    if (this.ballotType === 'ordinal' || this.ballotType === 'scoring') return 'ambiguous';
    if (this.hasPoints) {
      const { values } = this.points;
      const codes = this.pointCodes.items;
      codes[earlier] = this.points.codeOf(values[codes[earlier]].plus(values[pointCode]));
    }
    return 'merged';
  }
}
