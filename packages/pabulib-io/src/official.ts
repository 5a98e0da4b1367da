import { type Election, InputError } from '@pb/model';
import { quote } from '@pb/model/kit';
import { readCount } from './read-meta.js';

/**
 * The projects that the `selected` column marks with 1, or undefined if it is absent or empty.
 * The marks 2 and 3 are for funding from outside the count.
 */
export function officialWinners({ projects }: Election): string[] | undefined {
  if (projects.every(({ attributes }) => !attributes.selected?.trim())) return undefined;
  return projects
    .filter(({ id, attributes: { selected = '' } }) => {
      const mark = selected.trim() === '' ? 0 : readCount(selected);
      if (mark !== undefined && mark <= 3) return mark === 1;
      throw new InputError(
        `selected must be 0, 1, 2 or 3, but project ${quote(id)} has ${quote(selected)}`,
      );
    })
    .map(({ id }) => id);
}
