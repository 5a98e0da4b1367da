import type { BallotType } from '@pb/model';
import type { ProjectNames } from '../../cells/project-names.js';
import type { ColumnMapping, Layout, TableMapping } from '../../mapping/mapping.js';
import type { Column } from '../sample.js';

export interface BallotsContext {
  readonly names: ProjectNames;
  /** If the user or the metadata state it. */
  readonly ballotType?: BallotType;
  /** Whether the table of projects is plain, and this is the only one of ballots. */
  readonly mayBePlain: boolean;
  /** It was written by `electionSheets`, so its headers mean just what they say. */
  readonly isOwnFile: boolean;
  readonly dropPersonal?: boolean;
}

/** What a layout makes of a table: the roles of the columns that carry the votes. */
export interface Votes {
  readonly layout: Layout;
  readonly columns: readonly Column[];
  readonly roles: Map<Column, Omit<ColumnMapping, 'header'>>;
  readonly reading: Omit<TableMapping, 'table' | 'kind'>;
  readonly ballotType: BallotType;
  readonly strength: number;
  /** How much of the table it explains; see `readings/evidence.ts`. */
  readonly score: number;
  readonly voter?: Column;
  /** Columns that repeat the votes. */
  readonly copies?: readonly Column[];
  readonly isRowTotal: (column: Column) => boolean;
}
