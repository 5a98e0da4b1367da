// What a cell says of a project whose column or row it is in.
import type { DecimalMark, Reading } from '@pb/pabulib-io/kit';
import { currenciesOf, readAmount } from './amounts.js';
import { numbersIn, says, wordsOf } from './words.js';

const YES = new Set(
  `1 1.0 x y j + ✓ ✔ ✅ ☑ ☒ × yes true checked selected approve approved support for tak prawda za
  popieram ja wahr dafür ausgewählt oui vrai pour waar voor sí si verdadero sì vero sim ano áno igen
  kyllä да так evet jah taip jā da já ναι ○ 〇 ◯`.split(/\s+/),
).add('a favor');

const NO = new Set([
  ...`0 0.0 - – — n ☐ no false unchecked against nie fałsz przeciw nein falsch dagegen non faux contre
  nee neen onwaar tegen falso não ne nem ei nej нет ні не hayır nei nē nu όχι`.split(/\s+/),
  ...['', 'not selected', 'nie wybrano', 'nicht gewählt', 'non sélectionné', 'niet geselecteerd'],
  ...['no seleccionado', 'en contra'],
]);

/** LimeSurvey's word for a question that the voter was not shown. */
export const NOT_SHOWN = /^(n\/a|n\/d|n\.v\.t\.?|nicht zutreffend|nie dotyczy)$/i;

/** What a spreadsheet shows for a formula that failed, in its languages. */
export const ERROR_TEXT = /^(#(N\/[AD]!?|NV|N\/B|[\p{Lu}¡¿_/]+0?[!?])|#{3,}|Err:\d{3})$/u;

export function markKey(text: string): string {
  return text.normalize('NFC').replaceAll('\ufe0f', '').toLowerCase();
}

/** True for a mark, false for none, undefined for anything else. */
export function markOf(text: string): boolean | undefined {
  if (text.length > 20) return undefined;
  const key = markKey(text);
  return YES.has(key) ? true : NO.has(key) ? false : undefined;
}

/** The rank in `2nd`, `Choice 2` or `zweite Wahl`, but not in a bare number. */
export function wordedRank(text: string): number | undefined {
  const words = wordsOf(text);
  const numbers = numbersIn(words);
  const isRank =
    says(words, 'vote', 'rank') ||
    /^\d+ (st|nd|rd|th|e|er|re|ere|eme|ste|de|o|a)$/.test(words) ||
    /^\d\d? ?([°ºª]|[°ºª.] ?\p{L}+)$/u.test(text) ||
    /^[a-z]{5,}$/.test(words);
  return numbers.length === 1 && isRank && !says(words, 'points') ? numbers[0] : undefined;
}

/** Points, perhaps with their unit: `3`, `3 pkt`, `€300`. */
export function readPoints(text: string, mark?: DecimalMark): Reading {
  const [, number, unit] = /^(.*\d)\s*(\p{L}+)\.?$/u.exec(text.slice(0, 200)) ?? [];
  return readAmount(unit && says(wordsOf(unit), 'points', 'vote') ? number : text, mark);
}

/** Parts `3 pkt - Nr 7`, `Park (3 points)` or `7=3` into a name and its points. The unit may be any word but a currency. */
export function splitPoints(text: string): { name: string; points: string } | undefined {
  if (text.length > 400 || /^\d\d:\d\d$/.test(text)) return undefined;
  const found = [
    /^(?<points>\d{1,3}) ?(?<unit>\p{L}{1,12})\.? ?[-–:] ?(?<name>.+)$/su,
    /^(?<name>.*?\S) ?[-–:=(] ?(?<points>\d{1,3}) ?(?<unit>\p{L}{1,12})\.?\)?$/su,
    /^(?<name>.*?\S) ?[:=(] ?(?<points>\d{1,3})(?<unit>)\)?$/su,
  ]
    .map((pattern) => pattern.exec(text)?.groups)
    .find(
      (own) => own && currenciesOf(own.unit).length === 0 && !says(wordsOf(own.unit), 'thousands'),
    );
  return found && { name: found.name, points: found.points };
}
