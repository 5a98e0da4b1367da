import { type Language, money } from '@pb/language';
import type { Fraction, Money, ProjectStatus } from '@pb/model';
import { isFunded } from '@pb/model/internal';
import {
  type CountResult,
  describeStanding,
  officialNoteOn,
  type ProjectResult,
  type ReportData,
} from '@pb/workflows';
import { statusName } from '@pb/workflows/internal';
import { type Content, type Html, markup } from './html.js';

const indexes = new WeakMap<object, Map<string, ProjectResult>>();

export function projectOf({ projects }: Pick<CountResult, 'projects'>, id: string): ProjectResult {
  const index = indexes.get(projects) ?? new Map(projects.map((project) => [project.id, project]));
  indexes.set(projects, index);
  return index.get(id) as ProjectResult;
}

/** @param longest Cuts the name short, where it is only one of many. */
export function nameOf(
  result: Pick<CountResult, 'projects'>,
  id: string,
  { say }: Language,
  longest = Infinity,
): Html {
  const { name } = projectOf(result, id);
  if (!name) return markup`<bdi>${say('project.heading', { id })}</bdi>`;
  const shown = name.length > longest ? `${[...name].slice(0, longest - 1).join('')}…` : name;
  return markup`<bdi>${shown}</bdi> <span class="id">(${id})</span>`;
}

export function cash(
  { currency }: Pick<CountResult, 'currency'>,
  amount: Money | Fraction,
  { render }: Language,
): string {
  return render(money(amount, currency)).replaceAll(' ', '\u00a0');
}

export function hasPoints({ projects }: CountResult): boolean {
  return projects.some(({ votes, score }) => score !== String(votes));
}

export function statusTag(status: ProjectStatus, { say }: Language): Html {
  return markup`<span class="tag ${isFunded({ status }) ? 'good' : 'plain'}">${say(statusName(status))}</span>`;
}

/** A tag for a project that the official result treats otherwise. */
export function officialTag(result: CountResult, id: string, { render }: Language): Content {
  const note = officialNoteOn(result, id);
  return note && markup` <span class="tag differs">${render(note)}</span>`;
}

/** Tells whether these winners are the official ones. */
export function standingBanner(
  { standing = 'new', result }: Pick<ReportData, 'standing' | 'result'>,
  { render }: Language,
): Content {
  const words = describeStanding(
    standing === 'new' && result.official?.same === false ? 'what-if' : standing,
    result,
  );
  return (
    words &&
    markup`<p class="standing ${standing === 'official' ? 'good' : 'differs'}">${render(words)}</p>`
  );
}
