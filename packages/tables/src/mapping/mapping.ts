import { english } from '@pb/language';
import type { BallotType } from '@pb/model';
import type { CsvForm, Separator } from '../read/csv.js';

/** One row for each voter with a `list`, one column for each project (`wide`), or one row for each vote (`long`). */
export const LAYOUTS = ['list', 'wide', 'long'] as const;
export type Layout = (typeof LAYOUTS)[number];

export const TABLE_KINDS = ['projects', 'ballots', 'meta', 'ignored', 'budgets'] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

/** How a cell names a project. */
export const NAMED_BY = ['id', 'title', 'id-or-title'] as const;
export type NamedBy = (typeof NAMED_BY)[number];

/** The roles of columns, by the kind of their table, with what each makes of the column: the message `role.ROLE`. */
export const ROLES = {
  projects: {
    id: english.say('role.id'),
    title: english.say('role.title'),
    cost: english.say('role.cost'),
    winner: english.say('role.winner'),
    'on-ballot': english.say('role.on-ballot'),
    pot: english.say('role.pot'),
    budget: english.say('role.budget'),
    keep: english.say('role.keep'),
    personal: english.say('role.personal'),
    ignore: english.say('role.ignore'),
    undecided: english.say('role.undecided'),
  },
  ballots: {
    voter: english.say('role.voter'),
    'secret-voter': english.say('role.secret-voter'),
    'ballot-number': english.say('role.ballot-number'),
    vote: english.say('role.vote'),
    project: english.say('role.project'),
    mark: english.say('role.mark'),
    points: english.say('role.points'),
    rank: english.say('role.rank'),
    count: english.say('role.count'),
    'row-total': english.say('role.row-total'),
    finished: english.say('role.finished'),
    pot: english.say('role.pot'),
    keep: english.say('role.keep'),
    personal: english.say('role.personal'),
    ignore: english.say('role.ignore'),
    absent: english.say('role.absent'),
    undecided: english.say('role.undecided'),
  },
  budgets: {
    pot: english.say('role.pot'),
    budget: english.say('role.budget'),
    keep: english.say('role.keep'),
    ignore: english.say('role.ignore'),
  },
} as const;

export type Role = keyof typeof ROLES.projects | keyof typeof ROLES.ballots;

/** Why a role may be wrong. It gives a warning, or a refusal if the role is `undecided`. */
export const DOUBTS = [
  'holds-projects',
  'holds-marks',
  'holds-numbers',
  'holds-counts',
  'groups-rows',
  'ids-or-values',
  'names-no-project',
  'same-title',
  'numbered-code',
  'identifies-person',
  'holds-costs',
  'selected',
  'holds-names',
  'hidden',
  'may-be-no-votes',
  'may-be-no-voter',
  'holds-ids',
  'holds-values',
] as const;
export type Doubt = (typeof DOUBTS)[number];

export interface ColumnMapping {
  /** Empty if the column has none. */
  readonly header: string;
  readonly role: Role;
  /** For the role `project`: its id. */
  readonly project?: string;
  /** For `vote` or `project`, where ids repeat: the pot whose projects it names, or a part of that pot's name. */
  readonly pot?: string;
  /** For one of several columns of `vote` or `points`: the number in its header. For `pot`: its place in the name. */
  readonly rank?: number;
  /** The name under which it is kept, if that is not its header. A title with one is kept too. */
  readonly name?: string;
  readonly doubt?: Doubt;
  /** The user has given the role, so no check of the result questions it. */
  readonly isConfirmed?: boolean;
}

export interface TableMapping {
  /** The file and, in a workbook with several, the sheet. */
  readonly table: string;
  readonly kind: TableKind;
  /** It is ignored because nothing in it was recognised, which gives a warning. */
  readonly isUnplaced?: boolean;
  /** It is ignored although it may hold ballots, which is an open doubt. */
  readonly mayHoldBallots?: boolean;
  /** The pot of all its projects or ballots. */
  readonly pot?: string;
  /** That of its pot, where pots differ in it. */
  readonly ballotType?: BallotType;
  /** Between the cells of a CSV file. It is empty for a single column. */
  readonly separator?: Separator;
  /** The separator ends a ballot instead of a cell. */
  readonly endsRow?: boolean;
  /** Each voter is a column. The table is turned first, and a line is then a column's number. */
  readonly votersAreColumns?: boolean;
  /** It reads as well with voters as columns, which is an open doubt. */
  readonly mayBeTurned?: boolean;
  /** The cells of a row from this column on, counted from 1, are one list. */
  readonly listRunsOnFrom?: number;
  /** A project may stand in several rows, one for each of its votes. */
  readonly repeatsProjects?: boolean;
  /** 0 if there is no header row. */
  readonly headerLine?: number;
  readonly layout?: Layout;
  readonly namedBy?: NamedBy;
  /** Each of its characters parts the items of a list. */
  readonly listSeparators?: string;
  /** An approval is the project's cost, instead of a mark. */
  readonly approvesByCost?: boolean;
  /** Further words for a mark (true) and for none (false). */
  readonly marks?: Readonly<Record<string, boolean>>;
  /** Words that stand for points. */
  readonly markPoints?: Readonly<Record<string, string>>;
  /** Each item of a list has its points with it, as in `3 pts - Park`. */
  readonly pointsInCells?: boolean;
  /** Only rows that pass all of these count: `COLUMN=VALUE` or `COLUMN!=VALUE`. */
  readonly where?: readonly string[];
  /** Without it they are counted, with a warning. */
  readonly hiddenRows?: 'count' | 'skip';
  /** Lines to set aside, and lines to count whatever they look like. */
  readonly skipRows?: readonly number[];
  readonly keepRows?: readonly number[];
  /** Of the cells for which those lines were given. They hold for no others. */
  readonly digest?: string;
  readonly columns?: readonly ColumnMapping[];
}

/** How tables are read as an election. It is plain data, to print, correct, save and give again. */
export interface Mapping {
  readonly format: 1;
  readonly ballotType?: BallotType;
  /** The user has given the type, so approvals that could be rankings raise no doubt. */
  readonly isTypeConfirmed?: boolean;
  /** Whether the tables are a vote with several pots. If it is absent they are one, with a warning if they look otherwise. */
  readonly hasPots?: boolean;
  /** A table that holds the projects and the votes is here twice. */
  readonly tables: readonly TableMapping[];
}

/** How its file is cut into cells. */
export function formOf(mapping: TableMapping): CsvForm {
  const { separator = ',', endsRow, votersAreColumns, listRunsOnFrom } = mapping;
  return { separator, endsRow, votersAreColumns, listRunsOnFrom };
}

export function columnsWith({ columns = [] }: TableMapping, ...roles: Role[]): number[] {
  return [...columns.keys()].filter((column) => roles.includes(columns[column].role));
}

/** Its first column with one of these roles, or -1. */
export function columnWith(mapping: TableMapping, ...roles: Role[]): number {
  return columnsWith(mapping, ...roles)[0] ?? -1;
}
