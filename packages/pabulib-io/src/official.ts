import { type Election, InputError, type Project } from '@pb/model';
import { quote } from '@pb/model/kit';
import { readCount } from './read-meta.js';

/** The project's mark in the `selected` column, or what is wrong with it. */
export function selectedMark({ id, attributes: { selected = '' } }: Project): number | string {
  const mark = selected.trim() === '' ? 0 : readCount(selected);
  return mark !== undefined && mark <= 3
    ? mark
    : `selected must be 0, 1, 2 or 3, but project ${quote(id)} has ${quote(selected)}`;
}

/**
 * The projects that the `selected` column marks with 1, or undefined if it is absent or empty.
 * The marks 2 and 3 are for funding from outside the count.
 */
export function officialWinners({ projects }: Election): string[] | undefined {
  if (projects.every(({ attributes }) => !attributes.selected?.trim())) return undefined;
  return projects.flatMap((project) => {
    const mark = selectedMark(project);
    if (typeof mark === 'string') throw new InputError(mark);
    return mark === 1 ? [project.id] : [];
  });
}
