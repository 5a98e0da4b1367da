import type { CountResult, ProjectResult } from '@pb/catalog';
import type { Fraction, Money } from '@pb/model';
import { formatMoney } from '@pb/model/kit';
import { type Html, markup } from './html.js';

export function projectOf({ projects }: CountResult, id: string): ProjectResult {
  return projects.filter((project) => project.id === id)[0];
}

export function nameOf(result: CountResult, id: string): Html {
  const { name } = projectOf(result, id);
  return name
    ? markup`<bdi>${name}</bdi> <span class="id">(${id})</span>`
    : markup`Project <bdi>${id}</bdi>`;
}

export function cash({ currency }: CountResult, amount: Money | Fraction): string {
  return formatMoney(amount, currency).replaceAll(' ', '\u00a0');
}

export function hasPoints({ projects }: CountResult): boolean {
  return projects.some(({ votes, score }) => score !== String(votes));
}
