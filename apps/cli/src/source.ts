import { createHash } from 'node:crypto';
import type { Election } from '@pb/model';
import { ALLOWANCES, describeProblem, parsePabulib, type Problem } from '@pb/pabulib-io';
import { readInput } from './files.js';
import type { Flags } from './flags.js';

/** The version of the JSON that the commands write. Fields may be added within a version. */
export const JSON_FORMAT = 1;

/** An election as it was read from a file. */
export interface Source {
  readonly election: Election;
  /** The fields that begin each JSON result. */
  readonly stamp: { readonly format: number; readonly file: string; readonly sha256: string };
  /** The fields that end it: the faults that were allowed and met, and all warnings. */
  readonly remarks: { readonly allowed: readonly string[]; readonly warnings: readonly string[] };
  readonly readMs: number;
}

export function readSource(file: string, flags: Flags, warn: (message: string) => void): Source {
  const started = performance.now();
  const bytes = readInput(file);
  const problems: Problem[] = [];
  const { encoding, decimalMark, allow } = flags;
  const election = parsePabulib(bytes, {
    file,
    encoding,
    decimalMark,
    allow,
    onWarning: (p) => problems.push(p),
  });
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  const readMs = performance.now() - started;
  for (const problem of problems) warn(describeProblem(problem));
  return {
    election,
    stamp: { format: JSON_FORMAT, file, sha256 },
    remarks: {
      allowed: ALLOWANCES.filter((allowance) => problems.some(({ code }) => code === allowance)),
      warnings: problems.map((problem) => describeProblem({ ...problem, file: undefined })),
    },
    readMs,
  };
}
