import { InputError, type Place } from '@pb/model';
import { oneOf, withPlace } from '@pb/model/kit';
import type { BallotRules } from './ballot-rules.js';

export const ALLOWANCES = [
  'unknown-projects',
  'repeated-voters',
  'missing-ballots',
  'abstainers',
] as const;

/**
 * A fault that a caller can choose to read past. `unknown-projects` drops those entries from their
 * ballots, `repeated-voters` counts every row as a voter, `missing-ballots` counts what is there.
 * `abstainers` counts missing ballots as blank, if the `votes` column shows that they were.
 */
export type Allowance = (typeof ALLOWANCES)[number];

export interface Problem {
  readonly severity: 'error' | 'warning';
  /** The kind of problem, for programs. For a fault that was allowed, the allowance. */
  readonly code: string;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
}

export interface ReadOptions extends BallotRules {
  /** Names the file in messages. */
  readonly file?: string;
  /** A label that `TextDecoder` knows, such as `windows-1250`. Default: detected. */
  readonly encoding?: string;
  /** Settles amounts such as 1,070. */
  readonly decimalMark?: '.' | ',';
  readonly allow?: readonly Allowance[];
  /** For text that was put together from other files: where each of its lines comes from. */
  readonly origin?: (line: number) => Place;
  /** Called once for each kind of warning, with its first case and the number of others. */
  readonly onWarning?: (warning: Problem) => void;
}

/** `file:line: message`. */
export function describeProblem(problem: Problem): string {
  return withPlace(problem.message, problem);
}

/** A message for the public: without the id or the line of any voter. */
export function withoutVoter(message: string): string {
  const bare = message.replace(/( of voter| voter id) "(?:[^"\\]|\\.)*"/g, (_, words: string) =>
    words === ' of voter' ? '' : words,
  );
  return bare === message ? message : bare.replace(/^(line |.*?:)\d+: /, '');
}

/** The faults among some warnings that were read past. */
export function allowedIn(warnings: readonly Problem[]): Allowance[] {
  return ALLOWANCES.filter((allowance) => warnings.some(({ code }) => code === allowance));
}

export const ALL_BLANK =
  'no ballot names a known project, so --allow unknown-projects would leave all of them blank';

const MOST_LISTED = 10_000;

/** Gathers the problems of one file. It stops at the first error unless it is to list them all. */
export class Problems {
  private readonly kinds = new Map<string, { listed: Problem[]; count: number }>();

  constructor(
    readonly options: ReadOptions,
    private readonly listsAll = false,
  ) {
    for (const allowance of options.allow ?? []) oneOf('allow', allowance, ALLOWANCES);
  }

  /** For a fault after which nothing more can be read. */
  fatal(message: string, line?: number): never {
    throw new InputError(message, this.placeOf(line));
  }

  /** A line as the user knows it. */
  placeOf(line?: number): Place {
    const { file, origin } = this.options;
    return origin && line !== undefined ? origin(line) : { file, line };
  }

  error(code: string, message: string, line?: number): void {
    if (!this.listsAll) this.fatal(message, line);
    this.note('error', code, message, line);
  }

  warn(code: string, message: string, line?: number): void {
    this.note('warning', code, message, line);
  }

  /** For a breach of the format that does not hinder a count: an error only in validation. */
  flaw(code: string, message: string, line?: number): void {
    this.note(this.listsAll ? 'error' : 'warning', code, message, line);
  }

  /** An error unless the caller allowed it. `remedy` says what is done then. */
  errorUnless(allowance: Allowance, message: string, remedy: string, line?: number): void {
    if (this.options.allow?.includes(allowance))
      this.warn(allowance, `${message}; allowed to ${remedy}`, line);
    else this.error(allowance, `${message} (--allow ${allowance} would ${remedy})`, line);
  }

  hasAllowed(allowance: Allowance): boolean {
    return this.kinds.has(`warning ${allowance}`);
  }

  /** In the order of their lines. Cases past the number listed are counted in the last one. */
  list(): Problem[] {
    return [...this.kinds.values()]
      .flatMap(({ listed, count }) =>
        listed.map((problem, position) =>
          position === listed.length - 1 && count > listed.length
            ? {
                ...problem,
                message: `${problem.message} (and ${count - listed.length} more like it)`,
              }
            : problem,
        ),
      )
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }

  private note(severity: Problem['severity'], code: string, message: string, line?: number): void {
    const key = `${severity} ${code}`;
    const kind = this.kinds.get(key) ?? { listed: [], count: 0 };
    this.kinds.set(key, kind);
    if (++kind.count > (this.listsAll ? MOST_LISTED : 1)) return;
    kind.listed.push({ severity, code, message, ...this.placeOf(line) });
  }
}
