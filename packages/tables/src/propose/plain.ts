// Plain tables have the format's own headers and ids. Programs rely on getting all their columns,
// so only of other tables are columns renamed or left out.
import type { BallotType } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { canonicalName, normalName, readNumber } from '@pb/pabulib-io/kit';
import type { ProjectNames } from '../cells/project-names.js';
import type { Layout } from '../mapping/mapping.js';
import type { Column, Sample } from './sample.js';

/** The format's own headers, the first outranking the rest. */
const OWN_NAMES = {
  projectId: ['projectid', 'project', 'id', 'number', 'no'],
  cost: ['cost', 'price', 'amount'],
  title: ['name', 'title', 'projectname'],
  voter: [
    'voterid',
    'voter',
    'voternumber',
    'voterno',
    'ballotid',
    'ballotnumber',
    'ballotno',
    'id',
  ],
  list: ['vote', 'votes', 'ballot', 'projects', 'ranking'],
  oneProject: ['projectid', 'project'],
  points: ['points', 'score'],
  mark: ['vote', 'votes', 'approved', 'approval', 'supported'],
  rank: ['rank', 'position'],
} as const;

const OWN_MARK = /^(|1|x|y|yes|true|tak|ja|oui|✓|✔|0|-|n|no|false|nie|nein|non)$/i;
const OWN_TRAITS = ['age', 'sex', 'voting_method', 'district', 'neighborhood', 'education'];

export function ownColumn(
  columns: readonly Column[],
  kind: keyof typeof OWN_NAMES,
): Column | undefined {
  return OWN_NAMES[kind]
    .map((name) => columns.find(({ header }) => normalName(header) === name))
    .find(Boolean);
}

export function isOwnChoice({ header }: Column): boolean {
  return /^(vote|choice)\d+$/.test(normalName(header));
}

function cellsOf({ table, rows }: Sample, { at }: Column): string[] {
  return rows.map((row) => table.grid.text(row, at));
}

const isPlainNumber = (text: string): boolean =>
  (['.', ','] as const).some((mark) => 'decimal' in readNumber(text, mark));

export function isPlainProjects(sample: Sample): boolean {
  const [id, cost] = [ownColumn(sample.columns, 'projectId'), ownColumn(sample.columns, 'cost')];
  return (
    id !== undefined &&
    cost !== undefined &&
    cellsOf(sample, id).every((cell) => cell !== '' && !cell.includes(',')) &&
    cellsOf(sample, cost).every(isPlainNumber)
  );
}

export function isPlainBallots(
  sample: Sample,
  layout: Layout,
  votes: readonly Column[],
  { projects }: ProjectNames,
  ballotType: BallotType | undefined,
): boolean {
  const { columns } = sample;
  const ids = new Set(projects.map(({ id }) => id));
  const voter = ownColumn(columns, 'voter');
  if (voter && cellsOf(sample, voter).includes('')) return false;
  if (layout !== 'wide') {
    const own = ownColumn(columns, 'oneProject') ?? ownColumn(columns, 'list');
    // A stray unknown id may be allowed, so it does not tell.
    const namesIds = (column: Column): boolean =>
      column.values.length === 0 ||
      column.mostly((cell) => ids.has(cell) || ids.has(cell.split(/[,;|\n]/)[0].trim()));
    return (
      (layout === 'list' || voter !== undefined) &&
      votes.every((column) => (column === own || isOwnChoice(column)) && namesIds(column))
    );
  }
  const names = new Set([...ids, ...projects.flatMap(({ titles }) => titles.slice(0, 1))]);
  const takesNumbers = ballotType === 'ordinal' || (ballotType && statesPoints(ballotType));
  return columns.every((column) => {
    if (votes.includes(column)) {
      const isRead = (cell: string): boolean =>
        OWN_MARK.test(cell) || (takesNumbers === true && isPlainNumber(cell));
      return names.has(column.header) && cellsOf(sample, column).every(isRead);
    }
    const looksLikeVotes =
      column.values.every((cell) => OWN_MARK.test(cell) || /^\d{1,3}$/.test(cell)) &&
      column.values.some((cell) => !/^(0|-|n|no|false|nie|nein|non)$/i.test(cell));
    return (
      column === voter ||
      OWN_TRAITS.includes(canonicalName('VOTES', column.header)) ||
      !looksLikeVotes
    );
  });
}
