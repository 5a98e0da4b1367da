// Errors for clerks. Their `message` is English, and their `phrase` can be said in any language.
import { InputError, OptionError, type Place } from '@pb/model';
import { english } from './language.js';
import { type Phrase, verbatim } from './phrase.js';

export function inputError(phrase: Phrase, place?: Place): InputError {
  return Object.assign(new InputError(english.render(phrase), place), { phrase });
}

export function optionError(phrase: Phrase): OptionError {
  return new OptionError(english.render(phrase), phrase);
}

/** What any error says, without its place. */
export function phraseOf(error: Error): Phrase {
  const { phrase } = error as { phrase?: Phrase };
  return phrase ?? verbatim(error instanceof InputError ? error.reason : error.message);
}
