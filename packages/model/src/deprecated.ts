// Released names that have a successor.
import { ExactBalances, type SupporterGroup } from './counting/exact-balances.js';
import type { Project } from './election/election.js';
import type { Money } from './numbers/amounts.js';
import { Fraction } from './numbers/fraction.js';

/** @deprecated Use `figure` of `@pb/language`. */
export function formatNumber(value: number | bigint | string): string {
  return String(value).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** @deprecated Use `money` of `@pb/language`. */
export function formatMoney(amount: Money | Fraction, currency?: string): string {
  const decimal = amount instanceof Fraction ? amount.toFixed(2) : amount.toFixed();
  const text = formatNumber(decimal.replace(/\.\d$/, '$&0').replace(/\.00$/, ''));
  return currency ? `${text} ${currency}` : text;
}

/** @deprecated Use a message of `@pb/language` with a plural. */
export function counted(count: number | string, noun: string): string {
  return `${formatNumber(count)} ${noun}${String(count) === '1' ? '' : 's'}`;
}

/** @deprecated Use `percent` of `@pb/language`. */
export function formatPercent(part: Fraction): string {
  return `${formatNumber(part.times(Fraction.of(100)).toFixed(1))}%`;
}

/** @deprecated Use `projectName` of `@pb/language`. */
export function projectLabel({ id, name }: Pick<Project, 'id' | 'name'>): string {
  const characters = [...(name ?? '')];
  return name
    ? `“${characters.length > 70 ? `${characters.slice(0, 69).join('')}…` : name}” (${id})`
    : `project ${id}`;
}

/** @deprecated Renamed to `ExactBalances`. */
export const Wallets = ExactBalances;
/** @deprecated Renamed to `ExactBalances`. */
export type Wallets = ExactBalances;
/** @deprecated Renamed to `SupporterGroup`. */
export type Backer = SupporterGroup;
