import { english, type Language, type Messages } from '@pb/language';
import { OptionError } from '@pb/model';
import { decodeText } from '@pb/pabulib-io/kit';
import type { Command } from 'commander';
import { readInput } from '../io/files.js';
import { listOf } from './common.js';

export interface LanguageFlags {
  readonly lang?: readonly string[];
  /** The path of a file of the town's own messages. */
  readonly messages?: string;
}

export function addLanguageFlags(command: Command, help: string): Command {
  return command
    .optionsGroup('Language:')
    .option('--lang <codes>', `${help}: en, pl, de, fr, nl, es (default: en)`, listOf)
    .option('--messages <file>', 'JSON with the town’s own wording of any message');
}

export async function languagesOf(
  { lang = ['en'], messages: file }: LanguageFlags,
  warn: (message: string) => void,
): Promise<Language[]> {
  const { LANGUAGES, loadLanguage, parseMessages } = await import('@pb/language/translations');
  const own = file === undefined ? {} : parseMessages(decodeText(readInput(file), { file }), file);
  const codes = [...new Set(lang)];
  if (codes.length === 0) throw new OptionError('--lang names no language');
  const given = (code: string): Messages | undefined =>
    [code, code.split('-')[0]].filter((key) => Object.hasOwn(own, key)).map((key) => own[key])[0];
  const languages = await Promise.all(codes.map((code) => loadLanguage(code, given(code))));
  for (const { code, messages } of languages) {
    const missing = Object.keys(english.messages).filter((id) => !(id in messages)).length;
    if (missing > 0 && !LANGUAGES.includes(code))
      warn(`${file}: ${code} lacks ${missing} messages, which stay English`);
  }
  return languages;
}
