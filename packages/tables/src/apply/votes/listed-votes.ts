import { phrase } from '@pb/language';
import { IntList, quote } from '@pb/model/kit';
import { NO_VOTE, UNKNOWN, Verdict } from '../../cells/lists.js';
import { ERROR_TEXT } from '../../cells/marks.js';
import { Memo } from '../../cells/memo.js';
import type { NameFinder } from '../../cells/project-names.js';
import { CellKind } from '../../read/grid.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import { reportCell } from './marked-votes.js';
import { type Cell, RowVotes, type VoteContext } from './row-votes.js';
import { type ScopedReader, scopedReaders } from './scopes.js';
import { UnknownItems } from './unknown-items.js';

const encoder = new TextEncoder();

/** The list and long layouts, whose cells name projects. */
export class ListedVotes extends RowVotes {
  /** In the order of their ranks. */
  private readonly votesAt: readonly number[];
  private readonly valuesAt: readonly number[];
  private readonly markAt: number;
  private readonly isLong: boolean;
  /** Whether a cell may name one project only. */
  private readonly takesOne: boolean;
  private readonly readerFor: (row: number, column: number) => ScopedReader;
  /** Whether each column of votes has its own column of points. */
  private readonly isPaired: boolean;
  /** Where several columns rank the projects of several pots: for each pot, the last that did in this row. */
  private readonly rankedIn?: Map<string | undefined, number>;
  private readonly points: Memo<Cell[]>;
  /** The row's items, unknown ones too, so that points line up with them. */
  private readonly items = new IntList();
  private readonly unknown = new UnknownItems(this.mapped, this.context);

  constructor(mapped: MappedTable, context: VoteContext) {
    super(mapped, context);
    const { layout, listSeparators } = mapped.mapping;
    const byRank = (a: number, b: number): number =>
      (mapped.columns[a].rank ?? 0) - (mapped.columns[b].rank ?? 0);
    this.votesAt = mapped.with('vote').sort(byRank);
    this.valuesAt = mapped.with('points', 'rank').sort(byRank);
    this.markAt = mapped.first('mark');
    this.isLong = layout === 'long';
    const isRanked = context.ballotType === 'ordinal' && this.votesAt.length > 1;
    const hasPots = context.names.pots.length > 0;
    this.isPaired = this.valuesAt.length > 1;
    this.takesOne = this.isLong || (this.isPaired && !hasPots) || (isRanked && !hasPots);
    if (isRanked && hasPots) this.rankedIn = new Map();
    this.readerFor = scopedReaders(mapped, context.names);
    const known = new Map<string, Cell>();
    const pointsOf = (text: string): Cell => {
      const cell = known.get(text) ?? this.cellOf(text, undefined, '.');
      known.set(text, cell);
      return cell;
    };
    // Where semicolons part the points, a comma is a decimal mark.
    this.points = new Memo((list) => {
      const items = (list.includes(';') ? list.replaceAll(',', '.') : list).split(
        listSeparators?.includes(' ') ? /\s*[,;|\s]\s*/ : /[,;|\n]/,
      );
      if (items.at(-1)?.trim() === '') items.pop();
      return items.map((item) => pointsOf(item.trim()));
    });
  }

  protected read(row: number): void {
    const { items, votesAt, valuesAt, mapped } = this;
    if (this.markAt >= 0 && !this.isMarked(row)) return;
    items.length = 0;
    if (this.hasNumbers && mapped.mapping.pointsInCells) return this.readWithPoints(row);
    this.rankedIn?.clear();
    for (let k = 0; k < votesAt.length; k++) {
      const first = items.length;
      this.readItems(row, votesAt[k]);
      if (this.rankedIn) this.checkRanks(row, votesAt[k], first, this.rankedIn);
      if (this.takesOne && this.hasNumbers)
        this.addWithValue(row, items.length > first ? items.items[first] : undefined, valuesAt[k]);
      else if (this.isPaired) {
        this.addItems(row, this.pointsAt(row, valuesAt[k]));
        items.length = 0;
      }
    }
    if (!(this.takesOne && this.hasNumbers) && !this.isPaired)
      this.addItems(row, this.pointsAt(row, valuesAt.at(0)));
  }

  private readWithPoints(row: number): void {
    const { items } = this;
    for (const column of this.votesAt) {
      items.length = 0;
      this.readItems(row, column);
      const points = encoder.encode(this.readerFor(row, column).lists.points.join('|'));
      this.addItems(row, items.length > 0 ? this.points.get(points, 0, points.length) : []);
    }
  }

  private pointsAt(row: number, column?: number): Cell[] | undefined {
    const { grid, cellAt } = this.mapped;
    const at = cellAt[column ?? -1] ?? -1;
    return this.hasNumbers
      ? this.points.get(grid.bytes, grid.start(row, at), grid.end(row, at))
      : undefined;
  }

  /** A pot's ranking is one column's list, or has a column for each rank. */
  private checkRanks(
    row: number,
    column: number,
    first: number,
    rankedIn: Map<string | undefined, number>,
  ): void {
    const { items, mapped } = this;
    const rankOf = (at: number): number | undefined => mapped.columns[at].rank;
    for (const project of items.items
      .subarray(first, items.length)
      .filter((item) => item !== UNKNOWN)) {
      const { pot } = this.context.names.projects[project];
      const earlier = rankedIn.get(pot);
      const isClear =
        earlier === undefined ||
        (earlier === column
          ? rankOf(column) === undefined
          : (rankOf(earlier) ?? Infinity) < (rankOf(column) ?? 0));
      if (!isClear)
        this.fault(row)?.error(
          'rank',
          phrase('table.ranksUnknown'),
          mapped.placeOf(row),
          'headers',
        );
      rankedIn.set(pot, column);
    }
  }

  private addItems(row: number, points?: readonly Cell[]): void {
    const { items, mapped } = this;
    if (points && points.length !== items.length) {
      const message = phrase('ballot.pointsMismatch', {
        named: items.length,
        points: points.length,
      });
      this.fault(row)?.error('points', message, mapped.placeOf(row));
      return;
    }
    for (let k = 0; k < items.length; k++) {
      if (items.items[k] === UNKNOWN) continue;
      if (points && points[k].number < 0) {
        this.fault(row)?.error(
          'points',
          phrase('ballot.badPoints', { fault: points[k].fault }),
          mapped.placeOf(row),
        );
        continue;
      }
      this.projects.push(items.items[k]);
      if (points) this.values.push(points[k].number);
    }
  }

  private isMarked(row: number): boolean {
    const cell = this.cell(row, this.mapped.cellAt[this.markAt]);
    const findings = cell.mark === undefined ? this.fault(row) : undefined;
    if (findings) reportCell(this.mapped, row, this.markAt, cell, false, findings);
    return cell.mark === true;
  }

  private addWithValue(row: number, project: number | undefined, column: number): void {
    const { mapped } = this;
    const cell = this.cell(row, mapped.cellAt[column]);
    if (project === undefined && cell.mark !== false) {
      const message = phrase('table.pointsWithoutProject', {
        column: quote(mapped.table.nameOf(column)),
        text: quote(cell.text),
      });
      this.fault(row)?.error('points', message, mapped.placeOf(row));
    }
    if (project === undefined || project === UNKNOWN) return;
    if (this.context.ballotType === 'ordinal' && cell.mark === false) return;
    if (cell.number < 0) {
      const findings = this.fault(row);
      if (findings) reportCell(mapped, row, column, cell, true, findings);
      return;
    }
    this.projects.push(project);
    this.values.push(cell.number);
  }

  private readItems(row: number, column: number): void {
    const { mapped, items } = this;
    const { lists } = this.readerFor(row, column);
    const { grid } = mapped;
    const at = mapped.cellAt[column];
    const start = grid.start(row, at);
    const verdict = lists.read(grid.bytes, start, grid.end(row, at));
    if (verdict !== Verdict.Read) {
      if (NO_VOTE.test(grid.text(row, at)) && verdict === Verdict.HasUnknown) return;
      const findings = this.fault(row);
      if (findings) this.reportList(row, column, verdict, findings);
      else if (verdict === Verdict.HasUnknown) this.unknown.add(row, lists.unknown);
    } else if (lists.hasOtherPrice) {
      const message = phrase('table.otherPrice', { text: quote(grid.text(row, at)) });
      this.remark(row)?.warn('price', message, mapped.placeOf(row));
    }
    if (this.takesOne && lists.items.length > 1) {
      const what = this.isLong
        ? phrase('table.oneProjectPerRow')
        : phrase('table.oneProjectPerRank', { column: quote(mapped.table.nameOf(column)) });
      this.fault(row)?.error(
        'vote',
        phrase('table.severalNamed', { what, text: quote(grid.text(row, at)) }),
        mapped.placeOf(row),
      );
    }
    for (let k = 0; k < lists.items.length; k++) items.push(lists.items.items[k]);
  }

  private reportList(row: number, column: number, verdict: Verdict, findings: Findings): void {
    const { mapped } = this;
    const { lists, names } = this.readerFor(row, column);
    const at = mapped.cellAt[column];
    const [text, place] = [mapped.grid.text(row, at), mapped.placeOf(row)];
    if (verdict === Verdict.SameName) {
      const rivals = lists.rivals.map((project) => this.context.names.projects[project]);
      const ids = rivals.map(({ id }) => quote(id)).join(' and ');
      const pots = [...new Set(rivals.map(({ pot }) => quote(pot)))];
      const message =
        pots.length > 1
          ? phrase('table.inSeveralPots', { text: quote(text), pots })
          : phrase('table.sameTitles', { ids, text: quote(text) });
      findings.error('same-title', message, place, ids);
    } else if (verdict === Verdict.TwoWays) {
      findings.error(
        'vote',
        phrase('table.ambiguousList', { text: quote(text) }),
        place,
        'two ways',
      );
    } else if (lists.unknown.some((item) => ERROR_TEXT.test(item))) {
      findings.error(
        'cell',
        phrase('table.cellError', { cell: mapped.cellName(row, at), text: quote(text) }),
        place,
      );
    } else if (
      mapped.grid.kind(row, at) === CellKind.Number &&
      (text.includes('.') || isGroupedList(text, names))
    ) {
      findings.error('vote', phrase('table.listIsNumber', { text }), place, 'number');
    } else {
      for (const item of lists.unknown) {
        // A project that is known under another naming is not for --allow to drop.
        const { projects, by } = names.find(item, 'id-or-title');
        const namedBy = mapped.mapping.namedBy === undefined ? by : 'id-or-title';
        const cause =
          projects.length > 0
            ? {
                message: phrase('table.namedOtherwise', { item: quote(item), by, namedBy }),
                key: 'naming',
              }
            : !findings.allows('unknown-projects') && this.unknown.causeOf(item, column);
        if (cause) findings.error('vote', cause.message, place, cause.key);
        else {
          const message = item
            ? phrase('ballot.unknownProject', { id: quote(item) })
            : phrase('ballot.emptyPlace');
          findings.errorUnless('unknown-projects', message, phrase('ballot.leaveOut'), place, item);
        }
      }
    }
  }
}

/** Whether a number is a list such as `101,102`, whose commas a spreadsheet took for those of thousands. */
function isGroupedList(digits: string, names: NameFinder): boolean {
  const groups = digits.split(/(?=(?:\d{3})+$)/);
  return groups.length > 1 && groups.every((id) => names.find(id).projects.length > 0);
}
