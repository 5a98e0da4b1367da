import { figure, inputError, joined, optionError, phrase, type Value } from '@pb/language';
import { capName } from '@pb/language/internal';
import type { Cap, Election, Project } from '@pb/model';
import { quote } from '@pb/model/kit';
import { readNumber } from '@pb/pabulib-io/kit';
import * as v from 'valibot';
import { fromJson, numberSchema, TEXT } from '../option.js';

const LISTED = v.strictObject({
  projects: v.array(TEXT),
  amount: numberSchema('caps'),
  name: v.optional(v.string()),
});

/**
 * A cap before it has met an election. A `group` is a column with a value, or ids: only the election
 * can tell which, since its ids may have colons.
 */
export type CapTerms = { readonly text: string; readonly amount: string } & (
  { readonly group: string } | Pick<Cap, 'projects' | 'name'>
);

export const CAPS_SCHEMA = v.array(
  v.pipe(
    v.union([v.string(), LISTED]),
    v.transform((cap) => {
      if (typeof cap === 'string') return cap;
      const { projects, amount, name } = cap;
      const isPlain =
        name === undefined &&
        /^\d+(\.\d\d?)?$/.test(amount) &&
        projects.length > 0 &&
        projects.every((id) => /^[\p{L}\p{N}._/-]+$/u.test(id));
      return isPlain ? `${projects.join()}=${amount}` : JSON.stringify(cap);
    }),
  ),
);

export function parseCap(text: string): CapTerms {
  return { text, ...(fromJson(LISTED, text) ?? splitCap(text)) };
}

export function describeCap(cap: CapTerms): Value {
  const [, column, value] =
    ('group' in cap && /^(category|district|neighborhood):(.*)$/is.exec(cap.group)) || [];
  const group = 'group' in cap ? cap.group : (cap.name ?? cap.projects);
  const name = column ? capName({ shared: { column, value } }) : group;
  return joined([name, figure(cap.amount)], ': ');
}

/** Splits `GROUP=AMOUNT`. */
export function splitCap(text: string): { group: string; amount: string } {
  const at = text.lastIndexOf('=');
  if (at < 1) throw optionError(phrase('regulation.badCap', { text: quote(text) }));
  const reading = readNumber(text.slice(at + 1));
  if ('fault' in reading)
    throw optionError(
      phrase('regulation.badCapAmount', {
        text: quote(text),
        fault: { ...reading.phrase, values: { ...reading.phrase.values, noFlag: true } },
      }),
    );
  return { group: text.slice(0, at).trim(), amount: reading.decimal };
}

const itemsOf = (list: string): string[] => list.split(',').map((item) => item.trim());

/** A cell may list several values. A project in two capped categories counts fully in both. */
function projectsWith({ projects }: Election, column: string, value: string): Project[] {
  const isIt = (text: string): boolean =>
    text.trim().normalize().toLowerCase() === value.normalize().toLowerCase();
  return projects.filter(
    ({ attributes }) =>
      isIt(attributes[column] ?? '') || itemsOf(attributes[column] ?? '').some(isIt),
  );
}

/** The ids that a cap's group names, known to the election or not; for a column, those that it has. */
export function membersOf(election: Election, group: string): { ids: string[]; column?: string } {
  const colon = group.indexOf(':');
  const columns = new Set(election.projects.flatMap(({ attributes }) => Object.keys(attributes)));
  const name = group.slice(0, Math.max(colon, 0)).trim().toLowerCase();
  const column = [...columns].find((own) => own.toLowerCase() === name);
  // The ids of a merged election have colons too.
  const isIds = itemsOf(group).every((id) =>
    election.projects.some((project) => project.id === id),
  );
  if (column === undefined || isIds) return { ids: itemsOf(group) };
  return {
    column,
    ids: projectsWith(election, column, group.slice(colon + 1).trim()).map(({ id }) => id),
  };
}

/** The projects of an election that a cap names, as `membersOf` gives them. */
export function cappedIn(
  election: Election,
  cap: CapTerms,
): { ids: readonly string[]; column?: string } {
  return 'group' in cap ? membersOf(election, cap.group) : { ids: cap.projects };
}

export function capOf(election: Election, text: string): Cap {
  return resolveCap(election, parseCap(text));
}

export function resolveCap(election: Election, cap: CapTerms): Cap {
  const { text, amount } = cap;
  const { ids, column } = cappedIn(election, cap);
  const value = 'group' in cap ? cap.group.slice(cap.group.indexOf(':') + 1).trim() : '';
  if (column !== undefined && ids.length === 0)
    throw optionError(
      phrase('regulation.emptyCap', { text: quote(text), value: quote(value), column }),
    );
  const unknown = ids.find((id) => !election.projects.some((project) => project.id === id));
  if (unknown !== undefined)
    throw optionError(
      phrase('regulation.capOfUnknown', {
        text: quote(text),
        id: quote(unknown),
        mayBeColumn: Boolean(unknown.includes(':')),
      }),
    );
  if (column === undefined)
    return { projects: ids, amount, name: 'name' in cap ? cap.name : undefined };
  return { projects: ids, amount, name: `${column} ${value}`, shared: { column, value } };
}

export const CAP_KEYS = {
  budget_per_category: ['categories', 'category'],
  budget_per_neighborhood: ['neighborhoods', 'neighborhood'],
} as const;

/** The caps that one of `CAP_KEYS` sets, as `--cap` takes them. */
export function capsIn(election: Election, key: keyof typeof CAP_KEYS): string[] {
  const { meta } = election;
  const [list, column] = CAP_KEYS[key];
  if (!meta[key]?.trim()) return [];
  const [names, amounts] = [itemsOf(meta[list] ?? ''), itemsOf(meta[key])];
  if (names.length !== amounts.length || names.includes(''))
    throw inputError(phrase('regulation.capsMismatch', { key, amounts: amounts.length, list }));
  if (!election.projects.some(({ attributes }) => column in attributes))
    throw inputError(phrase('regulation.noCapColumn', { key, column }));
  return names.flatMap((name, k) =>
    projectsWith(election, column, name).length > 0 ? [`${column}:${name}=${amounts[k]}`] : [],
  );
}
