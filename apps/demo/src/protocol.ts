// What passes between the page and its worker. It is all plain data.
import type { Fact, SettingsInput } from '@pb/catalog';
import type { ImportOptions } from '@pb/tables';

/** An election's files, with what tables leave unsaid. Equal keys mean equal sources. */
export interface Source {
  readonly key: string;
  readonly files: readonly File[];
  readonly options: Pick<ImportOptions, 'budget' | 'ballotType' | 'decimalMark' | 'allow' | 'meta'>;
}

export interface Query {
  readonly source: Source;
  /** If it is not the election's own. */
  readonly budget?: string;
  readonly settings: SettingsInput;
}

export interface Overview {
  readonly title: string;
  readonly summary: string;
  readonly budget: string;
  readonly currency?: string;
  readonly isRanked: boolean;
  readonly hasOfficial: boolean;
  /** The settings of the rule that the file names, if it can be recomputed. */
  readonly ownSettings?: SettingsInput;
  readonly warnings: readonly string[];
}

export interface ProjectRow {
  readonly id: string;
  readonly name?: string;
  /** For sorting. */
  readonly cost: number;
  readonly costText: string;
  readonly votes: number;
  readonly score: number;
  readonly round?: number;
}

export interface CountView {
  readonly cards: readonly (Fact & { readonly note: string })[];
  readonly notes: readonly Fact[];
  readonly projects: readonly ProjectRow[];
  readonly rounds: number;
}

export type DownloadKind = 'report' | 'xlsx' | 'csv' | 'json' | 'pb';
