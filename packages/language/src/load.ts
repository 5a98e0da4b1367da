import { OptionError } from '@pb/model';
import { quote } from '@pb/model/kit';
import { english, Language, type Messages } from './language.js';

declare const LANGUAGE_CODES: readonly string[];

/** The codes of the languages that come with this package. */
export const LANGUAGES: readonly string[] = LANGUAGE_CODES;

/**
 * @param code A region, as in `de-CH`, keeps the language's messages and gives its own numbers and dates.
 * @param own Messages in the place of ours. With them, any language will do.
 */
export async function loadLanguage(code: string, own?: Messages): Promise<Language> {
  const base = code.split('-')[0];
  if (!/^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?$/.test(code) || !(own ?? LANGUAGES.includes(base)))
    throw new OptionError(
      `there is no language ${quote(code)}; there are ${LANGUAGES.join(', ')}, and --messages adds another`,
    );
  if (code === 'en' && !own) return english;
  const ours = LANGUAGES.includes(base)
    ? ((await import(`../messages/${base}.json`)) as { default: Messages }).default
    : {};
  return new Language(code, { ...ours, ...(code !== base && { locale: code }), ...own });
}
