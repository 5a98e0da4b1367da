import { phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { showsAmount } from '../../cells/amounts.js';
import { ERROR_TEXT } from '../../cells/marks.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import { type Cell, RowVotes, type VoteContext } from './row-votes.js';

/** Reports a cell that is neither a mark nor, where one is due, a number. */
export function reportCell(
  mapped: MappedTable,
  row: number,
  column: number,
  cell: Cell,
  needsNumber: boolean,
  findings: Findings,
): void {
  const where = phrase('table.inTheColumn', { column: quote(mapped.table.nameOf(column)) });
  const place = mapped.placeOf(row);
  if (ERROR_TEXT.test(cell.text)) {
    findings.error(
      'cell',
      phrase('table.cellError', {
        cell: mapped.cellName(row, mapped.cellAt[column]),
        text: quote(cell.text),
      }),
      place,
    );
  } else if (needsNumber)
    findings.error(
      'points',
      phrase('table.valueFault', { where, fault: cell.fault }),
      place,
      cell.text,
    );
  else if (mapped.mapping.approvesByCost) {
    findings.error(
      'mark',
      phrase('table.notProjectCost', { text: quote(cell.text), where }),
      place,
    );
  } else {
    const remedy = /\d/.test(cell.text)
      ? phrase('table.giveVoteType')
      : phrase('table.giveMark', { value: JSON.stringify(`${cell.text}=yes`) });
    findings.error(
      'mark',
      phrase('table.noMark', { text: quote(cell.text), where, remedy }),
      place,
      /\d/.test(cell.text) ? 'numbers' : cell.text,
    );
  }
}

/** The wide layout, with a column for each project. */
export class MarkedVotes extends RowVotes {
  private readonly columns: readonly number[];
  /** For each of those columns, its project, and which other cells than marks approve it. */
  private readonly projectOf: readonly number[];
  private readonly approvals: readonly Map<string, boolean>[];

  constructor(mapped: MappedTable, context: VoteContext) {
    super(mapped, context);
    this.columns = mapped.with('project');
    this.projectOf = [...mapped.projectsOfColumns(context.names.projects).values()];
    this.approvals = this.columns.map(() => new Map<string, boolean>());
  }

  protected read(row: number): void {
    const { columns, mapped, hasNumbers } = this;
    const byCost = mapped.mapping.approvesByCost;
    for (let k = 0; k < columns.length; k++) {
      const cell = this.cell(row, mapped.cellAt[columns[k]]);
      if (cell.mark === false) {
        if (!cell.isNotShown) continue;
        const message = phrase('table.takenNoVote', {
          text: quote(cell.text),
          value: JSON.stringify(`${cell.text}=no`),
        });
        this.remark(row)?.warn('mark', message, mapped.placeOf(row));
      } else if (hasNumbers ? cell.number >= 0 : (cell.mark && !byCost) || this.approves(k, cell)) {
        this.projects.push(this.projectOf[k]);
        if (hasNumbers) this.values.push(cell.number);
      } else {
        const findings = this.fault(row);
        if (findings) reportCell(mapped, row, columns[k], cell, hasNumbers, findings);
      }
    }
  }

  /** By the project's cost, or by its own title, as some forms write a ticked box. */
  private approves(k: number, { text }: Cell): boolean {
    let approves = this.approvals[k].get(text);
    if (approves === undefined) {
      const { names } = this.context;
      const project = this.projectOf[k];
      approves = this.mapped.mapping.approvesByCost
        ? showsAmount(text, names.projects[project].cost)
        : /\p{L}/u.test(text) && names.find(text).projects.includes(project);
      if (this.approvals[k].size < 1000) this.approvals[k].set(text, approves);
    }
    return approves;
  }
}
