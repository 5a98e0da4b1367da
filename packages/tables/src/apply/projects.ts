import { inputError, phrase, type Phrase } from '@pb/language';
import type { Attributes, InputError } from '@pb/model';
import { quote, toAttributes } from '@pb/model/kit';
import { LIMITS } from '@pb/pabulib-io';
import { readAmount, roughAmount } from '../cells/amounts.js';
import { markOf } from '../cells/marks.js';
import { looseKey } from '../cells/pot-names.js';
import type { NamedProject } from '../cells/project-names.js';
import { mostly } from '../cells/shapes.js';
import { says, saysOnly, wordsOf } from '../cells/words.js';
import { TABLE_LIMITS } from '../limits.js';
import { CellKind } from '../read/grid.js';
import { isSameSum } from './checks/differences.js';
import type { Findings } from './findings.js';
import type { MappedTable } from './mapped-table.js';
import type { PlacedText } from './meta.js';
import { setRepeatedProjectsAside } from './one-table.js';

/** A row of the table of projects. Its `cost` is a first reading, until all amounts are known. */
export interface ListedProject extends NamedProject {
  readonly name?: string;
  readonly withdrawn?: boolean;
  readonly attributes: Attributes;
  /** Absent if the row has an error already. */
  readonly amount?: PlacedText;
  readonly source: MappedTable;
  readonly row: number;
}

export interface ProjectList {
  readonly projects: readonly ListedProject[];
  /** False if the table has no ids, so that the projects are numbered in its order. */
  readonly hasOwnIds: boolean;
}

/** The projects of all tables. A pot is spelt as where it first stands. */
export function listAllProjects(
  tables: readonly MappedTable[],
  isAllData: (mapped: MappedTable) => boolean,
  findings: Findings,
): ProjectList {
  const lists = tables.map((mapped) => listProjects(mapped, isAllData(mapped), findings));
  const [spellings, places] = [new Map<string, string>(), new Map<string, ListedProject>()];
  const projects = lists
    .flatMap((list) => list.projects)
    .map((project) => {
      if (project.pot === undefined) return project;
      const { id, source, row } = project;
      const pot = spellings.get(looseKey(project.pot)) ?? project.pot;
      spellings.set(looseKey(pot), pot);
      const earlier = places.get(JSON.stringify([pot, id]));
      if (earlier)
        findings.error(
          'project-id',
          phrase('file.projectIdUsed', {
            id: quote(id),
            line: earlier.source.grid.line(earlier.row),
          }),
          source.placeOf(row),
        );
      places.set(JSON.stringify([pot, id]), project);
      return { ...project, pot };
    });
  return { projects, hasOwnIds: lists.every(({ hasOwnIds }) => hasOwnIds) };
}

/** @param isAllData No row is taken for a note or for totals. */
function listProjects(mapped: MappedTable, isAllData: boolean, findings: Findings): ProjectList {
  const { grid, table } = mapped;
  const tooMany = (row: number): InputError =>
    inputError(phrase('file.tooManyProjects', { limit: LIMITS.projects }), mapped.placeOf(row));
  if (mapped.mapping.repeatsProjects) setRepeatedProjectsAside(mapped, findings);
  else if (table.rowCount > 2 * LIMITS.projects + TABLE_LIMITS.titleRows)
    throw tooMany(table.firstRow + LIMITS.projects);
  const [idAt, costAt, winnerAt] = (['id', 'cost', 'winner'] as const).map((role) =>
    mapped.first(role),
  );
  const titlesAt = mapped.with('title');
  if (!isAllData) setOtherRowsAside(mapped, findings);
  mapped.applyFilters(findings);

  const keptAt = [...mapped.columns.keys()].filter((at) => {
    const { role, name } = mapped.columns[at];
    return role === 'keep' || (role === 'title' && (at !== titlesAt[0] || name !== undefined));
  });
  const taken = ['project_id', 'cost', 'name', ...(winnerAt < 0 ? [] : ['selected'])];
  const kept = mapped.keptColumns('PROJECTS', keptAt, taken);
  const withdrawnAt = kept.get('withdrawn') ?? -1;
  kept.delete('withdrawn');

  const projects: ListedProject[] = [];
  const lines = new Map<string, number>();
  for (let row = table.firstRow; row < grid.rowCount; row++) {
    if (!mapped.isUsed(row)) continue;
    if (projects.length === LIMITS.projects) throw tooMany(row);
    const place = mapped.placeOf(row);
    const isSound = mapped.checkRow(row, findings);
    const id = idAt < 0 ? String(projects.length + 1) : mapped.text(row, idAt);
    const pot = mapped.potOf(row) || undefined;
    const key = pot === undefined ? id : JSON.stringify([looseKey(pot), id]);
    const fault = idFault(id, lines.get(key));
    if (fault) {
      if (isSound) findings.error('project-id', fault, place);
      continue;
    }
    lines.set(key, grid.line(row));
    const flagIn = (at: number): boolean | undefined => {
      const text = mapped.text(row, at);
      if (text !== '' && markOf(text) === undefined)
        findings.error(
          'flag',
          phrase('table.notYesOrNo', { column: table.nameOf(at), text: quote(text) }),
          place,
        );
      return text === '' ? undefined : markOf(text);
    };
    const amount = amountIn(mapped, row, costAt);
    const reading = readAmount(
      amount.text,
      amount.isNumeric ? '.' : findings.options.decimalMark,
      'EUR',
    );
    projects.push({
      id,
      isIdNumber: grid.kind(row, idAt) === CellKind.Number,
      titles: titlesAt.map((at) => mapped.text(row, at)).filter(Boolean),
      name:
        grid.raw(row, titlesAt[0] ?? -1) ||
        titlesAt.map((at) => mapped.text(row, at)).find(Boolean),
      cost: 'decimal' in reading ? reading.decimal : '0',
      amount: isSound ? amount : undefined,
      withdrawn: flagIn(withdrawnAt),
      attributes: toAttributes([
        ...[...kept].map(([name, at]) => [name, grid.raw(row, at)] as const),
        ...(winnerAt < 0 ? [] : [['selected', flagIn(winnerAt) ? '1' : '0'] as const]),
      ]),
      pot,
      source: mapped,
      row,
    });
  }
  return { projects, hasOwnIds: idAt >= 0 };
}

export function amountIn(mapped: MappedTable, row: number, column: number): PlacedText {
  const isNumeric = mapped.grid.kind(row, column) === CellKind.Number;
  return { text: mapped.text(row, column), isNumeric, place: mapped.placeOf(row) };
}

function idFault(id: string, earlierLine?: number): Phrase | undefined {
  if (id === '') return phrase('file.noProjectId');
  if (id.includes(',')) return phrase('file.commaInId', { id: quote(id) });
  return earlierLine === undefined
    ? undefined
    : phrase('file.projectIdUsed', { id: quote(id), line: earlierLine });
}

/** Repeated headers, headings and notes, rows of totals, and projects that were not on the ballot. */
function setOtherRowsAside(mapped: MappedTable, findings: Findings): void {
  const { grid, table } = mapped;
  const [idAt, titleAt, costAt, listedAt] = (['id', 'title', 'cost', 'on-ballot'] as const).map(
    (role) => mapped.first(role),
  );
  const rows = Array.from({ length: table.rowCount }, (_, k) => table.firstRow + k).filter((row) =>
    mapped.isUsed(row),
  );
  const costOf = (row: number): number =>
    grid.kind(row, costAt) === CellKind.Number
      ? Number(mapped.text(row, costAt))
      : roughAmount(mapped.text(row, costAt));
  const priced = rows.filter((row) => costOf(row) >= 0);
  const hasDigit = (row: number): boolean => /\d/.test(mapped.text(row, idAt));
  const areNumbered = idAt >= 0 && 2 * priced.filter(hasDigit).length >= priced.length;
  const areTitled = titleAt >= 0 && mostly(priced, (row) => mapped.text(row, titleAt) !== '');
  const all = priced.reduce((sum, row) => sum + costOf(row), 0);
  let [above, since] = [0, 0];
  for (const row of rows) {
    const [id, title, cost] = [mapped.text(row, idAt), mapped.text(row, titleAt), costOf(row)];
    const isOdd =
      idAt >= 0 && (id === '' || (areNumbered && !hasDigit(row)) || /\p{L}.* .*\p{L}|:$/u.test(id));
    const isLabelled = [id, title].some((text) => text !== '' && saysOnly(wordsOf(text), 'total'));
    const isSum =
      above > 0 ? isSameSum(cost, above) || isSameSum(cost, since) : isSameSum(2 * cost, all);
    const isUntitled = areTitled && title === '';
    const isLast = row === priced.at(-1) && priced.length > 3;
    const isHeading =
      grid.texts(row).filter(Boolean).length === 1 &&
      Number.isNaN(cost) &&
      (idAt < 0 ||
        isOdd ||
        (id.length > 12 && mostly(priced, (other) => mapped.text(other, idAt).length < 8)));
    // Without ids, only its place and its words tell a line such as "Available budget" from a project.
    const isFootnote =
      idAt < 0 &&
      row >= grid.rowCount - 3 &&
      priced.indexOf(row) > 2 &&
      (grid.line(row) > grid.line(row - 1) + 1 || mapped.reasonOf(row - 1) !== undefined) &&
      says(wordsOf(title), 'amount', 'summary');
    // In a table of ballots that is turned, this is one of its other columns.
    const isOtherColumn = mapped.mapping.votersAreColumns && mapped.text(row, costAt) === '';
    if (mapped.isKept(row)) {
      // The user has the last word.
    } else if (mapped.repeatsHeader(row)) mapped.setAside(row, 'repeated-header');
    else if (isHeading || isFootnote || isOtherColumn) mapped.setAside(row, 'note');
    else if (
      isSum &&
      (isLabelled ||
        (id === '' && idAt >= 0) ||
        (isOdd && (isUntitled || isLast)) ||
        (idAt < 0 && isLast))
    )
      mapped.setAside(row, 'totals');
    else if (
      isOdd &&
      (isUntitled || id === '') &&
      says(wordsOf(`${id} ${title}`), 'total', 'summary') &&
      !isLabelled
    )
      mapped.setAside(row, 'note');
    else if (
      isLabelled &&
      (isOdd || idAt < 0 || row === rows.at(-1)) &&
      (title === '' || id === '')
    ) {
      const message = phrase('table.costTotalsDiffer', {
        text: quote(mapped.text(row, costAt)),
        row: mapped.referenceTo(row),
      });
      findings.error('totals', message, mapped.placeOf(row));
      mapped.setAside(row, 'skipped');
    }
    if (mapped.reasonOf(row) === 'totals') since = 0;
    if (!mapped.isUsed(row)) continue;
    [above, since] = [above + (cost || 0), since + (cost || 0)];
    if (listedAt >= 0 && markOf(mapped.text(row, listedAt)) === false && !mapped.isKept(row))
      mapped.setAside(row, 'not-on-ballot');
  }
}
