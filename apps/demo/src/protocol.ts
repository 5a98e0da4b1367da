// What passes between the page and its worker. It is all plain data.
import type { RegulationStamp, SettingsInput } from '@pb/choices';
import type { BallotType, ProjectStatus } from '@pb/model';
import type { Correction, ImportOptions, PreviewRow, TableMapping } from '@pb/tables';
import type { Fact, Standing } from '@pb/workflows';
import type { PotsTable } from '@pb/workflows/internal';

/** An election's files, with what tables leave unsaid. Equal keys mean equal files. */
export interface Source {
  readonly key: string;
  readonly files: readonly File[];
  readonly options: Omit<ImportOptions, 'onWarning' | 'mapping' | 'layout'> & {
    /** The ids of voters whose ballots are void, as they were pasted. */
    readonly voided?: string;
  };
  /** The settings of single pots, of which reading needs the rules for ballots and the budgets. */
  readonly pots?: string;
}

/** A change that a message proposes. */
export interface Remedy {
  readonly label: string;
  readonly correction?: Correction;
  readonly options?: Source['options'];
}

export interface Notice {
  readonly isError: boolean;
  readonly parts: readonly (string | Remedy)[];
}

export interface TableView {
  readonly mapping: TableMapping;
  readonly rows: readonly PreviewRow[];
  /** What became of its rows, once all can be read. */
  readonly account?: string;
}

/** How far a source could be read. */
export interface Opening {
  readonly notices: readonly Notice[];
  readonly tables: readonly TableView[];
  readonly projects: readonly {
    readonly id: string;
    readonly name?: string;
    readonly pot?: string;
  }[];
  readonly ballotType?: BallotType;
  readonly hasPots?: boolean;
  /** Absent if there are errors. */
  readonly overview?: Overview;
}

export interface Query {
  readonly source: Source;
  readonly regulation?: RegulationStamp;
  readonly settings: SettingsInput;
  /** The place of the pot that is asked about. */
  readonly pot: number;
}

export interface PotOverview {
  readonly name: string;
  /** Its own, without what it has received. */
  readonly budget: string;
  readonly currency?: string;
  readonly ballotType: BallotType;
  readonly hasOfficial: boolean;
}

export interface Overview {
  readonly title: string;
  readonly summary: string;
  readonly pots: readonly PotOverview[];
  /** Those that the import has left open, as META has them. */
  readonly doubts?: string;
  /** The settings of the rule that the file names, if it can be recomputed. */
  readonly ownSettings?: SettingsInput;
  readonly meta: Readonly<Record<string, string | undefined>>;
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
  readonly status: ProjectStatus;
  /** If the official result treats it otherwise. */
  readonly officialNote?: string;
}

export interface CountView {
  /** For a vote with several pots. */
  readonly vote?: { readonly table: PotsTable; readonly totals: readonly Fact[] };
  readonly standing: Standing;
  /** The same in a sentence. */
  readonly banner?: string;
  readonly cards: readonly (Fact & { readonly note: string })[];
  readonly notes: readonly Fact[];
  readonly projects: readonly ProjectRow[];
  readonly rounds: number;
  /** What the election's metadata asks for, and the settings pass over. */
  readonly warnings: readonly string[];
}

export type DownloadKind = 'report' | 'xlsx' | 'csv' | 'json' | 'pb';

export interface SiteWish {
  /** The first is the default. */
  readonly languages: readonly string[];
  readonly hasBallots: boolean;
  readonly isWhatIf: boolean;
  readonly boundaries?: File;
  /** The text of the regulation's file, in base 64. */
  readonly regulation?: string;
}
