/** Where in a file a problem is. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
}

/** Something to be said: the id of a message, and its values. `@pb/language` puts it into words. */
export interface Wording {
  readonly id: string;
  readonly values?: object;
}

/** Every error that `@pb/*` throws on purpose. Its message is meant for the user. */
export class PbError extends Error {
  override name = 'PbError';

  /** @param phrase For an error that a clerk can meet: its message in `@pb/language`, with values. */
  constructor(
    message?: string,
    readonly phrase?: Wording,
  ) {
    super(message);
  }
}

/** An election, or the file that holds it, is damaged or ambiguous. */
export class InputError extends PbError {
  override name = 'InputError';
  readonly file?: string;
  readonly line?: number;

  /** @param reason The message without its place. */
  constructor(
    readonly reason: string,
    place: Place = {},
  ) {
    super(withPlace(reason, place));
    this.file = place.file;
    this.line = place.line;
  }
}

/** An option has a value that is unknown, or that does not suit the election. */
export class OptionError extends PbError {
  override name = 'OptionError';
}

/** Work stopped at a limit on time or size, without a result. */
export class LimitError extends PbError {
  override name = 'LimitError';
}

/** Puts `file:line: ` before a message, as far as they are known. */
export function withPlace(message: string, { file, line }: Place): string {
  if (line === undefined) return file === undefined ? message : `${file}: ${message}`;
  return `${file === undefined ? 'line ' : `${file}:`}${line}: ${message}`;
}

/** Quotes a user's value for a message, cut short if it is long. */
export function quote(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Checks an option that has a fixed set of values, for callers without a type checker. */
export function oneOf<Choice extends string>(
  option: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((known) => known === value);
  if (choice !== undefined) return choice;
  const values = { option, choices: choices.join(', '), value: quote(value) };
  throw new OptionError(`${option} must be one of ${values.choices}, not ${values.value}`, {
    id: 'settings.notAChoice',
    values,
  });
}
