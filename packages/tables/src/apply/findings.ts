import { english, figure, type Phrase, phrase } from '@pb/language';
import { type Election, InputError, type Place } from '@pb/model';
import { oneOf } from '@pb/model/kit';
import {
  type Allowance,
  ALLOWANCES,
  describeProblem,
  type Problem,
  type ReadOptions,
} from '@pb/pabulib-io';
import { noteIn, type OpenDoubt, withFaultsAllowed, withNotes } from '@pb/pabulib-io/internal';
import { problemOf, withMore } from '@pb/pabulib-io/kit';

const MOST_LISTED = 1000;
/** More errors with one cause are given as one. */
const MOST_ALIKE = 5;

/** All that is wrong with some tables. Its place is that of the first problem. */
export class TablesError extends InputError {
  /** @param unlisted The number of problems beyond the first thousand. */
  constructor(
    readonly problems: readonly Problem[],
    readonly unlisted = 0,
  ) {
    super(problems[0].message, problems[0]);
    const more =
      unlisted > 0 ? [english.say('problem.andMore', { unlisted: figure(unlisted) })] : [];
    this.message = [
      ...problems.map((own) => describeProblem(own).replace(/[\r\n]+/g, ' ')),
      ...more,
    ].join('\n');
  }
}

/** Gathers every error, and the first warning of each kind with the number of others. */
export class Findings {
  /** The faults that were met, and read past. */
  readonly allowed = new Set<Allowance>();
  private readonly doubts = new Map<string, OpenDoubt>();
  private readonly errors: Problem[] = [];
  private unlisted = 0;
  private readonly alike = new Map<string, { listed: Problem[]; count: number }>();
  private readonly warnings = new Map<string, { first: Problem; count: number }>();

  constructor(
    readonly options: Omit<ReadOptions, 'file' | 'encoding' | 'origin'> & {
      readonly strict?: boolean;
      readonly expectedVoters?: number;
    },
  ) {
    for (const allowance of options.allow ?? []) oneOf('allow', allowance, ALLOWANCES);
    if (options.decimalMark) oneOf('decimal-mark', options.decimalMark, ['.', ',']);
  }

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  /** @param cause What it has in common with other errors of its code and file, so that one remedy settles all. */
  error(code: string, message: Phrase, place: Place = {}, cause?: string): void {
    const key = `${code} ${place.file} ${cause}`;
    const alike = this.alike.get(key) ?? { listed: [], count: 0 };
    if (++alike.count > MOST_ALIKE) return;
    if (this.errors.length === MOST_LISTED) return void this.unlisted++;
    const problem = problemOf('error', code, message, place);
    this.errors.push(problem);
    alike.listed.push(problem);
    if (cause !== undefined) this.alike.set(key, alike);
  }

  /** @param kind Sets warnings of one code apart, so that each is given. */
  warn(code: string, message: Phrase, place: Place = {}, kind = ''): void {
    for (const allowance of ALLOWANCES) if (code === allowance) this.allowed.add(allowance);
    const key = `${code} ${place.file} ${kind}`;
    const known = this.warnings.get(key);
    if (known) known.count++;
    else this.warnings.set(key, { first: problemOf('warning', code, message, place), count: 1 });
  }

  /** A warning that stays with the election until a flag or a mapping settles it. `strict` refuses it. */
  doubt(about: OpenDoubt, code: string, message: Phrase, place: Place = {}, kind = ''): void {
    const key = JSON.stringify(about);
    if (!this.options.strict) this.warn(code, message, place, kind);
    else if (!this.doubts.has(key)) this.error(code, message, place);
    this.doubts.set(key, about);
  }

  /** The election with the faults that were allowed, and the doubts that are open. */
  recordedIn(election: Election): Election {
    const doubts = [...(noteIn(election, 'open_doubts') ?? []), ...this.doubts.values()];
    const allowed = withFaultsAllowed(election, [...this.allowed]);
    return this.doubts.size > 0 ? withNotes(allowed, { open_doubts: doubts }) : allowed;
  }

  allows(allowance: Allowance): boolean {
    return this.options.allow?.includes(allowance) === true;
  }

  /** An error unless the caller allowed it. `remedy` says what is done then. */
  errorUnless(
    allowance: Allowance,
    message: Phrase,
    remedy: Phrase,
    place: Place,
    cause?: string,
  ): void {
    if (this.allows(allowance))
      this.warn(allowance, phrase('problem.allowed', { message, remedy }), place);
    else
      this.error(
        allowance,
        phrase('problem.couldAllow', { message, allowance, remedy }),
        place,
        cause,
      );
  }

  /** Hands over the warnings so far, and then throws if there is an error. */
  settle(): void {
    for (const { first, count } of this.warnings.values()) {
      this.options.onWarning?.(withMore(first, count - 1));
    }
    this.warnings.clear();
    if (!this.hasErrors) return;
    const files = [...new Set(this.errors.map(({ file }) => file).filter(Boolean)), undefined];
    const merged = new Map<Problem, Problem[]>();
    for (const { listed, count } of this.alike.values())
      for (const own of count > MOST_ALIKE ? listed : [])
        merged.set(own, own === listed[0] ? [withMore(own, count - 1)] : []);
    const sorted = this.errors
      .flatMap((own) => merged.get(own) ?? own)
      .sort(
        (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
      );
    throw new TablesError(sorted, this.unlisted);
  }
}
