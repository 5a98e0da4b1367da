import { english, inputError, type Phrase, phrase, verbatim } from '@pb/language';
import type { Place } from '@pb/model';
import { oneOf, withPlace } from '@pb/model/kit';
import type { BallotRules } from './ballots/rules.js';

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
  /** The phrase in English. */
  readonly message: string;
  readonly phrase?: Phrase;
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

export function problemOf(
  severity: Problem['severity'],
  code: string,
  what: Phrase,
  place?: Place,
): Problem {
  return { severity, code, message: english.render(what), phrase: what, ...place };
}

/** A problem that stands for so many others of its kind, too. */
export function withMore(problem: Problem, others: number): Problem {
  if (others === 0) return problem;
  const what = phrase('problem.moreLikeIt', { message: problem.phrase, others });
  return { ...problem, ...problemOf(problem.severity, problem.code, what) };
}

/** `file:line: message`. */
export function describeProblem(problem: Problem): string {
  return withPlace(problem.message, problem);
}

/** A problem for the public: without the id or the line of any voter. */
export function withoutVoter(problem: Problem): Problem {
  const text = JSON.stringify(problem.phrase ?? verbatim(problem.message));
  const bare = text
    .replace(/"id":"ballot\.ofVoter"/g, '"id":"ballot.unnamed"')
    .replace(/"voter":"(?:[^"\\]|\\.)*"/g, '"voter":"…"');
  return bare === text
    ? problem
    : problemOf(problem.severity, problem.code, JSON.parse(bare) as Phrase);
}

/** The faults among some warnings that were read past. */
export function allowedIn(warnings: readonly Problem[]): Allowance[] {
  return ALLOWANCES.filter((allowance) => warnings.some(({ code }) => code === allowance));
}

export const ALL_BLANK = phrase('problem.allWouldBeBlank');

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
  fatal(message: Phrase, line?: number): never {
    throw inputError(message, this.placeOf(line));
  }

  /** A line as the user knows it. */
  placeOf(line?: number): Place {
    const { file, origin } = this.options;
    return origin && line !== undefined ? origin(line) : { file, line };
  }

  error(code: string, message: Phrase, line?: number): void {
    if (!this.listsAll) this.fatal(message, line);
    this.note('error', code, message, line);
  }

  warn(code: string, message: Phrase, line?: number): void {
    this.note('warning', code, message, line);
  }

  /** For a breach of the format that does not hinder a count: an error only in validation. */
  flaw(code: string, message: Phrase, line?: number): void {
    this.note(this.listsAll ? 'error' : 'warning', code, message, line);
  }

  /** An error unless the caller allowed it. `remedy` says what is done then. */
  errorUnless(allowance: Allowance, message: Phrase, remedy: Phrase, line?: number): void {
    if (this.options.allow?.includes(allowance))
      this.warn(allowance, phrase('problem.allowed', { message, remedy }), line);
    else this.error(allowance, phrase('problem.couldAllow', { message, allowance, remedy }), line);
  }

  hasAllowed(allowance: Allowance): boolean {
    return this.kinds.has(`warning ${allowance}`);
  }

  /** In the order of their lines. Cases past the number listed are counted in the last one. */
  list(): Problem[] {
    return [...this.kinds.values()]
      .flatMap(({ listed, count }) =>
        listed.map((problem, position) =>
          withMore(problem, position === listed.length - 1 ? count - listed.length : 0),
        ),
      )
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }

  private note(severity: Problem['severity'], code: string, message: Phrase, line?: number): void {
    const key = `${severity} ${code}`;
    const kind = this.kinds.get(key) ?? { listed: [], count: 0 };
    this.kinds.set(key, kind);
    if (++kind.count > (this.listsAll ? MOST_LISTED : 1)) return;
    kind.listed.push(problemOf(severity, code, message, this.placeOf(line)));
  }
}
