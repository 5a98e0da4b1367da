// How tables name pots.
import { NAME_SEPARATOR, potKey } from '@pb/pabulib-io/internal';
import { says, saysOnly, wordsOf } from './words.js';

/** From the cells that say it between them, such as a district and a size. */
export function potNameOf(parts: readonly string[]): string {
  return parts
    .filter(Boolean)
    .map((part) => part.replace(/\s+/g, ' '))
    .join(NAME_SEPARATOR);
}

/** Without punctuation, in which the tables of one vote may well differ. */
export function looseKey(name: string): string {
  return (
    potKey(name)
      .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
      .trim() || potKey(name)
  );
}

export const partsOf = (name: string): string[] => name.split('|').map((part) => part.trim());

/** Whether a text is a pot's name, or one part of it. */
export function fitsPot(text: string, pot: string): boolean {
  return [pot, ...partsOf(pot)].some((own) => looseKey(own) === looseKey(text));
}

/** The longest of some names whose parts all stand in a text, such as a sheet's name or a header; or else the only one that it nearly says. */
export function nameWithin(text: string, names: readonly string[]): string | undefined {
  const plain = (own: string): string =>
    ` ${looseKey(own).normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l')} `;
  const isInflected = (word: string): boolean =>
    word.length > 5 &&
    plain(text)
      .split(' ')
      .some((own) => Math.abs(own.length - word.length) <= 2 && own.startsWith(word.slice(0, -1)));
  const isTown = (own: string): boolean => says(wordsOf(own), 'wholeTown');
  const [exact] = names
    .filter((name) => partsOf(name).every((part) => plain(text).includes(plain(part))))
    .sort((a, b) => b.length - a.length);
  const alike = names.filter((name) => plain(name).trim().split(' ').every(isInflected));
  const towns = isTown(text) ? names.filter((name) => saysOnly(wordsOf(name), 'wholeTown')) : [];
  return exact ?? [alike, towns].find(({ length }) => length === 1)?.[0];
}
