// What the ballots that were read show to be wrong or doubtful, whichever mapping gave them.
import { phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { ListReader } from '../../cells/lists.js';
import { isNumber, mostly } from '../../cells/shapes.js';
import { numbersIn, says, wordsOf } from '../../cells/words.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import type { RowVotes, VoteContext } from '../votes/row-votes.js';

/** A table of ballots, and what its rows say. */
export interface ReadTable {
  readonly mapped: MappedTable;
  readonly votes: RowVotes;
}

const SAMPLE_ROWS = 1000;
/** From so many ballots on, a pattern in all of them is no accident. */
const BEYOND_CHANCE = 5;

/**
 * @param named For each project, the ballots that name it.
 * @param isTypeStated The user or the metadata have said what the ballots are.
 */
export function checkResult(
  tables: readonly ReadTable[],
  named: Int32Array,
  context: VoteContext & { readonly isTypeStated: boolean },
  findings: Findings,
): void {
  for (const [k, table] of tables.entries()) {
    checkUnusedColumns(table, named, context, findings);
    checkRunningNumbers(table, context, findings);
    checkRepeats(table, findings);
    if (context.ballotType === 'approval' && !context.isTypeStated)
      checkApprovals(table, context, findings);
    for (const earlier of tables.slice(0, k)) checkCopy(table, earlier, findings);
  }
}

/** The first rows that count, or every so-manieth of all. */
function rowsOf({ mapped }: ReadTable, isSpread = false): number[] {
  const { grid, table } = mapped;
  const step = isSpread ? Math.ceil(table.rowCount / SAMPLE_ROWS) : 1;
  const rows: number[] = [];
  for (let row = table.firstRow; row < grid.rowCount && rows.length < SAMPLE_ROWS; row += step)
    if (mapped.isUsed(row)) rows.push(row);
  return rows;
}

const projectsOf = ({ votes }: ReadTable, row: number): number[] => [
  ...votes.projects.items.subarray(votes.starts[row], votes.starts[row + 1]),
];

/** Projects without a vote, beside a column that names them. */
function checkUnusedColumns(
  table: ReadTable,
  named: Int32Array,
  { names }: VoteContext,
  findings: Findings,
): void {
  const { mapped } = table;
  if (!named.includes(0)) return;
  const [lists, rows] = [new ListReader(names, undefined), rowsOf(table, true)];
  for (const column of mapped.with('keep', 'ignore', 'personal')) {
    const { doubt, isConfirmed, header } = mapped.columns[column];
    const cells = rows.map((row) => mapped.text(row, column)).filter((cell) => !/^0?$/.test(cell));
    if (doubt ?? isConfirmed) continue;
    const [vote, keep] = ['vote', 'keep'].map((role) => mapped.flagFor(column, role));
    if (!mostly(cells, (cell) => lists.accepts(cell))) {
      // Under a word for projects, numbers that are no ids may be ids which a program has rewritten.
      const words = wordsOf(header);
      const isAsked =
        says(words, 'project') && !says(words, 'count', 'cost', 'amount', 'total', 'points', 'id');
      if (
        isAsked &&
        mapped.columns[column].role === 'keep' &&
        mostly(cells, (cell) => /^\S{0,3}\d\S{0,9}$/.test(cell))
      )
        mapped.doubtColumn(column, phrase('doubt.projects', { vote, keep }), findings);
      continue;
    }
    const projects = cells.flatMap((cell) =>
      lists.accepts(cell) ? [...lists.items.toArray()] : [],
    );
    const unvoted = projects.filter((project) => named[project] === 0);
    const ids = [...new Set(unvoted)].map((project) => quote(names.projects[project].id));
    // Numbers such as ages or districts are the ids of some projects by chance, but not of those alone.
    const isChance =
      cells.every(isNumber) &&
      (unvoted.length < projects.length || ids.length < 2 || cells.length < 2 * ids.length);
    if (ids.length === 0 || isChance || (says(wordsOf(header), 'trait') && ids.length === 1))
      continue;
    const listed = [...ids.slice(0, 5), ...(ids.length > 5 ? ['…'] : [])].join(', ');
    mapped.doubtColumn(column, phrase('doubt.unvoted', { ids: listed, vote, keep }), findings);
  }
}

/** The first ballot is for project 1, the second for project 2, and so on. */
function checkRunningNumbers(table: ReadTable, { names }: VoteContext, findings: Findings): void {
  const { mapped } = table;
  const rows = rowsOf(table);
  for (const column of rows.length < BEYOND_CHANCE ? [] : mapped.with('vote')) {
    const { doubt, isConfirmed } = mapped.columns[column];
    const cells = rows.map((row) => mapped.text(row, column));
    const isRunning = cells.every((cell, k) => Number(cell) === Number(cells[0]) + k);
    if (doubt ?? isConfirmed ?? (!isRunning || names.find(cells[0]).projects.length === 0))
      continue;
    const [vote, number] = ['vote', 'ballot-number'].map((role) => mapped.flagFor(column, role));
    mapped.doubtColumn(column, phrase('doubt.runningNumbers', { vote, number }), findings);
  }
}

/** Few voters name a project twice, but points that are taken for ids often do. */
function checkRepeats(table: ReadTable, findings: Findings): void {
  const { mapped } = table;
  const [column] = mapped.with('vote');
  if (
    column === undefined ||
    (findings.options.repeatedProject ?? mapped.columns[column].isConfirmed)
  )
    return;
  const ballots = rowsOf(table, true).map((row) => projectsOf(table, row));
  const repeating = ballots.filter((own) => new Set(own).size < own.length).length;
  if (repeating < Math.max(BEYOND_CHANCE, ballots.length / 4)) return;
  const [vote, project] = ['vote', 'project:ID'].map((role) => mapped.flagFor(column, role));
  mapped.doubtColumn(column, phrase('doubt.repeats', { vote, project }), findings);
}

/** Ballots that are counted as approvals because nothing said otherwise. */
function checkApprovals(table: ReadTable, { names }: VoteContext, findings: Findings): void {
  const { mapped } = table;
  const ballots = rowsOf(table, true).map((row) => projectsOf(table, row));
  const columns = mapped.with('vote', 'project');
  const column = mapped.table.nameOf(columns[0]);
  const areAll =
    names.projects.length > 1 &&
    ballots.length > 2 &&
    ballots.every(({ length }) => length === names.projects.length);
  // A form with a box for each project gives them in its own order, and one for a ranking in the voter's.
  const areOrdered = ballots.some((own) => own.some((project, k) => project < own[k - 1]));
  const isPlace = (at: number): boolean => {
    const words = wordsOf(mapped.columns[at].header);
    return (
      !says(words, 'project') &&
      !/^(vote|choice) \d+$/.test(words) &&
      (numbersIn(words).length > 0 || (words !== '' && columns.length > 2))
    );
  };
  const areChoices =
    mapped.mapping.layout === 'list' &&
    columns.length > 1 &&
    columns.every(isPlace) &&
    ballots.every(({ length }) => length <= columns.length);
  if (!areAll && !(areChoices && areOrdered)) return;
  const message = areAll
    ? phrase('table.allApproveAll')
    : phrase('table.mayBeRanked', { column: quote(column) });
  findings.doubt(
    { kind: 'type', ...(!areAll && { column }) },
    'vote-type',
    message,
    mapped.placeOf(),
  );
}

/** One export in two forms, or an earlier and a later one, where no id or time shows it. */
function checkCopy(table: ReadTable, earlier: ReadTable, findings: Findings): void {
  if (findings.hasErrors || findings.options.repeatedVoter !== undefined) return;
  const [own, others] = [table, earlier].map((one) =>
    rowsOf(one).map((row) => projectsOf(one, row).sort().join()),
  );
  const count = Math.min(own.length, others.length);
  const first = own.slice(0, count);
  if (
    count < 2 * BEYOND_CHANCE ||
    new Set(first).size < 3 ||
    first.some((ballot, k) => ballot !== others[k])
  )
    return;
  const shorter = own.length < others.length ? table : earlier;
  findings.errorUnless(
    'repeated-voters',
    phrase('table.leaveOneOut', {
      message: phrase('table.sameBallots', { count, file: earlier.mapped.grid.file }),
      value: JSON.stringify(`${shorter.mapped.source.label}=ignored`),
    }),
    phrase('table.countBoth'),
    { file: table.mapped.grid.file },
  );
}
