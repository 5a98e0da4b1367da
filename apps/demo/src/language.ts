// The language that the app speaks now. The page and its worker each have this module.
import { flagOf } from '@pb/choices';
import { everyOption } from '@pb/choices/internal';
import { english, type Language, phraseOf } from '@pb/language';
import { LANGUAGES, loadLanguage } from '@pb/language/translations';
import { InputError, LimitError } from '@pb/model';
import { withPlace } from '@pb/model/kit';

let current = english;

export const spoken = (): Language => current;
export const say: Language['say'] = (id, values) => current.say(id, values);
export const render: Language['render'] = (value) => current.render(value);

export async function speak(code: string): Promise<void> {
  if (code !== current.code) current = await loadLanguage(code);
}

/** The one asked for, or else the first of the browser's that we have. */
export function languageFor(asked?: string): string {
  return (
    [asked, ...navigator.languages.map((tag) => tag.split('-')[0])].find((code) =>
      LANGUAGES.includes(code ?? ''),
    ) ?? 'en'
  );
}

export function nameOfLanguage(code: string): string {
  return new Intl.DisplayNames(code, { type: 'language' }).of(code) ?? code;
}

/** An option's error names its flag, which is a field here. */
export function withoutFlags(message: string): string {
  const labels = new Map(
    everyOption().map(({ key, words }) => [flagOf(key), say('app.field', { label: words.label })]),
  );
  labels.set('--what-if', say('app.field', { label: say('app.publish.whatIf') }));
  return message
    .replace('--preset file', say('app.ownRule'))
    .replace(/--[a-z][a-z\d-]+/g, (flag) => labels.get(flag) ?? flag.slice(2).replaceAll('-', ' '));
}

/** What an error says, with its place. */
export function describeError(error: unknown): string {
  if (error instanceof LimitError && current !== english) return say('app.limit');
  const { file, line } = error instanceof InputError ? error : { file: undefined, line: undefined };
  return withPlace(render(phraseOf(error as Error)), { file, line });
}
