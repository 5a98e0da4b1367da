import type { RegulationStamp, SettingsInput } from '@pb/choices';
import type { Progress } from '@pb/model';
import type { Flags, Format } from '../flags/common.js';

/** What a command does with each of its files. It is plain data, so that it can go to a thread. */
export interface Job<CommandFlags extends Flags = Flags> {
  readonly command: 'count' | 'verify' | 'audit' | 'explain' | 'compare' | 'report' | 'validate';
  readonly format: Format;
  readonly flags: CommandFlags;
  readonly settings: SettingsInput;
  readonly regulation?: RegulationStamp;
}

export interface Task<CommandFlags extends Flags = Flags> extends Job<CommandFlags> {
  readonly file: string;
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
}
