import type { TableKind } from '../mapping/mapping.js';

/** Why a row is no ballot and no project. */
export const REASONS = [
  'title',
  'blank',
  'repeated-header',
  'note',
  'totals',
  'costs',
  'hidden',
  'filtered',
  'skipped',
  'not-on-ballot',
  'same-project',
  'of-projects',
] as const;
export type Reason = (typeof REASONS)[number];

export interface SetAside {
  readonly reason: Reason;
  readonly rows: number;
  /** Those of the first twenty. Blank rows have none. */
  readonly lines: readonly number[];
}

/** What became of a table's rows: `rows` is `used` and all that were set aside. The header is none of them. */
export interface TableAccount {
  readonly table: string;
  readonly kind: TableKind;
  readonly rows: number;
  readonly used: number;
  readonly setAside: readonly SetAside[];
  /** The ballots that the used rows made, and how many of those name no project. */
  readonly ballots?: number;
  readonly blankBallots?: number;
}

/** An account of each table that is not ignored. The mapping says what became of each column. */
export type Reconciliation = readonly TableAccount[];
