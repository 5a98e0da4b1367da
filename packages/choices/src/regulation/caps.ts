import { inputError, optionError, phrase } from '@pb/language';
import type { Cap, Election, Project } from '@pb/model';
import { quote } from '@pb/model/kit';
import { readNumber } from '@pb/pabulib-io/kit';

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

export function capOf(election: Election, text: string): Cap {
  const { group, amount } = splitCap(text);
  const { ids, column } = membersOf(election, group);
  const value = group.slice(group.indexOf(':') + 1).trim();
  if (ids.length === 0)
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
  return { projects: ids, amount, name: column && `${column} ${value}` };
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
