import type { Phrase } from '@pb/language';
import { roughAmount } from '../../cells/amounts.js';
import { markOf } from '../../cells/marks.js';
import { Memo } from '../../cells/memo.js';
import type { NamedProject } from '../../cells/project-names.js';
import { CellKind } from '../../read/grid.js';
import type { MappedTable } from '../mapped-table.js';
import type { RowVotes } from '../votes/row-votes.js';
import { differencesOf, isSameSum } from './differences.js';

/** The sums of some rows, by column. */
export class Sums {
  rows = 0;
  entries = 0;
  blankRows = 0;
  readonly amounts: Float64Array;
  readonly counts: Float64Array;

  constructor(columns: number) {
    this.amounts = new Float64Array(columns);
    this.counts = new Float64Array(columns);
  }

  /** The number of columns to which more than one row gave something. */
  get sharedColumns(): number {
    return this.counts.filter((count) => count > 1).length;
  }
}

/** Adds up rows of a table of ballots, and tells whether another row shows those sums. */
export class RowSums {
  private readonly isWide: boolean;
  /** The columns that carry votes. In the wide layout, by project. */
  private readonly columns: readonly number[];
  private readonly numbers = new Memo((text) => (markOf(text) === false ? 0 : roughAmount(text)));

  constructor(
    private readonly mapped: MappedTable,
    private readonly votes: RowVotes,
    private readonly projects: readonly NamedProject[],
  ) {
    this.isWide = mapped.mapping.layout === 'wide';
    const columnOf = new Map(
      [...mapped.projectsOfColumns(projects)].map(([at, project]) => [project, at]),
    );
    this.columns = this.isWide
      ? projects.map((_, project) => columnOf.get(project) ?? -1)
      : mapped.with('vote', 'points', 'rank', 'mark', 'count', 'row-total');
  }

  none(): Sums {
    return new Sums(this.columns.length);
  }

  add(row: number, sums: Sums): void {
    const { votes, mapped, columns } = this;
    sums.rows++;
    sums.entries += votes.lengthOf(row);
    if (votes.lengthOf(row) === 0) sums.blankRows++;
    if (!this.isWide) {
      columns.forEach((column, k) => {
        if (mapped.grid.isBlank(row, mapped.cellAt[column])) return;
        sums.counts[k]++;
        sums.amounts[k] += this.numberIn(row, column) || 0;
      });
      return;
    }
    for (let entry = votes.starts[row]; entry < votes.starts[row + 1]; entry++) {
      const project = votes.projects.items[entry];
      sums.counts[project]++;
      sums.amounts[project] +=
        votes.values.length > 0
          ? votes.numbers[votes.values.items[entry]].rough
          : Number(this.projects[project].cost);
    }
  }

  /** Whether each of the row's cells of votes is the sum or the count of its column. */
  areShownBy(row: number, sums: Sums): boolean {
    const { columns, mapped } = this;
    if (sums.entries === 0) return false;
    if (this.isWide)
      return [sums.amounts, sums.counts].some((own) =>
        columns.every((column, k) => isSameSum(this.numberIn(row, column), own[k])),
      );
    const filled = [...columns.keys()].filter(
      (k) => !mapped.grid.isBlank(row, mapped.cellAt[columns[k]]),
    );
    const { rows, entries, blankRows, amounts, counts } = sums;
    return (
      filled.length > 0 &&
      filled.every((k) =>
        [rows, rows - blankRows, entries, amounts[k], counts[k]].some((sum) =>
          isSameSum(this.numberIn(row, columns[k]), sum),
        ),
      )
    );
  }

  /** The projects whose totals in this row are not their sums, or else not their counts. */
  differencesIn(row: number, { amounts, counts }: Sums): Phrase[] {
    const stated = this.isWide
      ? this.columns.map((at) => (at < 0 ? NaN : this.numberIn(row, at)))
      : [];
    return (
      (this.isWide ? (this.votes.values.length > 0 ? [amounts, counts] : [counts, amounts]) : [])
        .map((own) => differencesOf(this.projects, own, stated))
        .sort((a, b) => a.length - b.length)
        .at(0) ?? []
    );
  }

  /** Whether the row has each project's cost under its title. */
  showsCosts(row: number): boolean {
    return (
      this.isWide &&
      this.columns.every(
        (column, k) => column < 0 || this.numberIn(row, column) === Number(this.projects[k].cost),
      )
    );
  }

  hasNumbers(row: number): boolean {
    return this.columns.some((column) => this.numberIn(row, column) > 0);
  }

  /** 0 for a blank cell, NaN for one that is no number. */
  numberIn(row: number, column: number): number {
    const { grid, cellAt } = this.mapped;
    const at = cellAt[column] ?? -1;
    if (grid.kind(row, at) === CellKind.Number) return Number(grid.text(row, at));
    return this.numbers.get(grid.bytes, grid.start(row, at), grid.end(row, at));
  }
}
