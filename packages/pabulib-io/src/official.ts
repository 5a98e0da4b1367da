import { inputError, type Phrase, phrase } from '@pb/language';
import { type Election, type Outcome, type Project, projectIndex, withMeta } from '@pb/model';
import { quote, toAttributes } from '@pb/model/kit';
import { readCount } from './read/meta.js';

/** The project's mark in the `selected` column, or what is wrong with it. */
export function selectedMark({ id, attributes: { selected = '' } }: Project): number | Phrase {
  const mark = /^\s*\d?\s*$/.test(selected) ? Number(selected) : readCount(selected);
  return mark !== undefined && mark <= 3
    ? mark
    : phrase('file.badSelected', { id: quote(id), selected: quote(selected) });
}

/**
 * The projects that the `selected` column marks with 1, or undefined if no result is recorded: the
 * column is absent or marks nothing, and no count has written it. The marks 2 and 3 are for funding
 * from outside the count.
 */
export function officialWinners({ projects, meta }: Election): string[] | undefined {
  if (projects.every(({ attributes }) => !attributes.selected?.trim())) return undefined;
  if (!meta.count_settings && projects.every((project) => selectedMark(project) === 0))
    return undefined;
  return projects.flatMap((project) => {
    const mark = selectedMark(project);
    if (typeof mark === 'object') throw inputError(mark);
    return mark === 1 ? [project.id] : [];
  });
}

/**
 * The election with these winners in its `selected` column, and 2 for a reserve's project. The marks 2 and 3 stay if the winners do.
 * Otherwise they would belong to another result, so they move to the key `former_selected`.
 */
export function withWinners(
  election: Election,
  { winners, reserve }: Pick<Outcome, 'winners' | 'reserve'>,
  onWarning?: (message: string) => void,
): Election {
  const won = new Set(winners.map((id) => election.projects[projectIndex(election, id)]));
  const isSame = election.projects.every(
    (project) =>
      won.has(project) === (selectedMark(project) === 1) &&
      (reserve === undefined || (project.id === reserve.project) === (selectedMark(project) === 2)),
  );
  const outside = new Map(
    election.projects.flatMap((project) => {
      const mark = selectedMark(project);
      return mark === 2 || mark === 3 ? [[project, mark]] : [];
    }),
  );
  const projects = election.projects.map((project) => {
    const kept = isSame ? (outside.get(project) ?? 0) : 0;
    const mark = won.has(project) ? 1 : project.id === reserve?.project ? 2 : kept;
    return {
      ...project,
      attributes: toAttributes([...Object.entries(project.attributes), ['selected', String(mark)]]),
    };
  });
  if (isSame || outside.size === 0) return { ...election, projects };
  const former = [...outside].map(([{ id }, mark]) => `${id}=${mark}`).join(',');
  onWarning?.(
    `the marks 2 and 3 in selected (${former}) are for funding beside other winners than these; they are replaced, and kept in META as former_selected`,
  );
  return withMeta({ ...election, projects }, { former_selected: former });
}
