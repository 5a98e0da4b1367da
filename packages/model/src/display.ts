import type { Money } from './amounts.js';
import type { Project } from './election.js';
import { Fraction } from './fraction.js';

/** Puts commas between the thousands of a whole number or a decimal. */
export function formatNumber(value: number | bigint | string): string {
  return String(value).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** Money in full, with at least cents if it has any; a fraction rounded to cents. */
export function formatMoney(amount: Money | Fraction, currency?: string): string {
  const decimal = amount instanceof Fraction ? amount.toFixed(2) : amount.toFixed();
  const text = formatNumber(decimal.replace(/\.\d$/, '$&0').replace(/\.00$/, ''));
  return currency ? `${text} ${currency}` : text;
}

/** `1 voter`, `2,000 voters`. */
export function counted(count: number | string, noun: string): string {
  return `${formatNumber(count)} ${noun}${String(count) === '1' ? '' : 's'}`;
}

/** Control characters, and the marks that reorder text or break its lines. */
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Writes what a terminal would obey, or a spreadsheet refuse, as `\u001b`. Tabs and line ends stay. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (character) =>
    '\t\r\n'.includes(character)
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function formatPercent(part: Fraction): string {
  return `${formatNumber(part.times(Fraction.of(100)).toFixed(1))}%`;
}

/** A project as a sentence names it. */
export function projectLabel({ id, name }: Pick<Project, 'id' | 'name'>): string {
  const characters = [...(name ?? '')];
  return name
    ? `“${characters.length > 70 ? `${characters.slice(0, 69).join('')}…` : name}” (${id})`
    : `project ${id}`;
}
