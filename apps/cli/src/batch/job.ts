import type { RegulationStamp, SettingsInput } from '@pb/choices';
import type { Progress } from '@pb/model';
import type { Flags, Format } from '../flags/common.js';
import type { Source } from '../io/source.js';

/** What a command does with each of its files. It is plain data, so that it can go to a thread. */
export interface Job<CommandFlags extends Flags = Flags> {
  readonly command: 'count' | 'verify' | 'audit' | 'explain' | 'compare' | 'report' | 'validate';
  readonly format: Format;
  readonly flags: CommandFlags;
  readonly settings: SettingsInput;
  readonly regulation?: RegulationStamp;
  /** Files that one task takes together, as the pots of a vote. */
  readonly vote?: { readonly files: readonly string[]; readonly isLinked: boolean };
}

export interface Task<CommandFlags extends Flags = Flags> extends Job<CommandFlags> {
  readonly file: string;
  /** For a pot of a vote: its file as it was read and counted with the others. */
  readonly source?: Source;
}

export interface Channels {
  readonly onProgress: (progress: Progress) => void;
  readonly warn: (message: string) => void;
}

/** The text that a task has for stdout. */
export interface Answer {
  readonly text: string;
  /** Takes the place of the text in an output file. */
  readonly bytes?: Uint8Array;
  /** Goes once before the first text, such as the header row of CSV. */
  readonly header?: string;
  readonly isFinding?: boolean;
}

export interface Completed extends Answer {
  readonly exitCode: number;
  readonly warnings: readonly string[];
  readonly error?: string;
  /** For a vote, what follows this: the result for each of its files. */
  readonly pots?: readonly (Completed & { readonly file: string })[];
}
