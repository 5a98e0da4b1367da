import type { RegulationStamp, SettingsInput } from '@pb/catalog';
import { InputError, PbError, type Progress } from '@pb/model';
import { EXIT } from '../exit.js';
import type { Flags, Format } from '../flags.js';

const HANDLERS = {
  compare: () => import('../tasks/compare.js'),
  explain: () => import('../tasks/explain.js'),
  report: () => import('../tasks/report.js'),
  count: () => import('../tasks/count.js'),
  audit: () => import('../tasks/audit.js'),
  validate: () => import('../tasks/validate.js'),
  verify: () => import('../tasks/verify.js'),
};

/** What a command does with each of its files. It is plain data, so that it can go to a thread. */
export interface Job<CommandFlags extends Flags = Flags> {
  readonly command: keyof typeof HANDLERS;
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

/** Never rejects: whatever goes wrong with one file is that file's result. */
export async function runTask(task: Task, onProgress: Channels['onProgress']): Promise<Completed> {
  const warnings: string[] = [];
  try {
    const { run } = await HANDLERS[task.command]();
    const answer = await run(task, { onProgress, warn: (message) => warnings.push(message) });
    return { ...answer, warnings, exitCode: answer.isFinding ? EXIT.finding : EXIT.done };
  } catch (error) {
    return { ...failure(task.file, error), warnings };
  }
}

export function failure(file: string, error: unknown): Completed {
  const message = error instanceof Error ? error.message : String(error);
  const isPlaced = error instanceof InputError && error.file !== undefined;
  const cause = error instanceof PbError ? message : `the work failed unexpectedly: ${message}`;
  return {
    text: '',
    warnings: [],
    exitCode: EXIT.badInput,
    error: isPlaced ? message : `${file}: ${cause}`,
  };
}
