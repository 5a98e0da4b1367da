import { inputError, type Phrase, phrase } from '@pb/language';
import { type Election, type Project, projectIndex, withMeta } from '@pb/model';
import { type Awards, fundingOf } from '@pb/model/internal';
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
 * The election with these winners in its `selected` column, 2 for a reserve's project, and 3 or its own
 * mark for one that other money pays for. If the outcome does not say which those are, the marks 2 and 3
 * stay if the winners do. Those that belong to another result move to the key `former_selected`.
 */
export function withWinners(
  election: Election,
  outcome: Awards,
  onWarning?: (message: string) => void,
): Election {
  for (const id of outcome.winners) projectIndex(election, id);
  const before = election.projects.map(selectedMark);
  const funding = fundingOf(election.projects, outcome);
  const isSame = funding.every(
    ({ status }, k) =>
      (status === 'funded') === (before[k] === 1) &&
      (outcome.reserve === undefined || (status === 'reserve') === (before[k] === 2)),
  );
  const marks = funding.map(({ status }, k) => {
    const own = before[k] === 2 || before[k] === 3 ? before[k] : undefined;
    if (status === 'funded') return 1;
    if (status === 'reserve') return 2;
    if (status === 'outside') return own ?? 3;
    return (isSame && (status !== 'lost' || outcome.outside === undefined) && own) || 0;
  });
  const projects = election.projects.map((project, k) => ({
    ...project,
    attributes: toAttributes([
      ...Object.entries(project.attributes),
      ['selected', String(marks[k])],
    ]),
  }));
  const replaced = projects.flatMap(({ id }, k) =>
    (before[k] === 2 || before[k] === 3) && before[k] !== marks[k] ? `${id}=${before[k]}` : [],
  );
  if (replaced.length === 0) return { ...election, projects };
  const former = replaced.join(',');
  onWarning?.(
    `the marks 2 and 3 in selected (${former}) are for funding beside other winners than these; they are replaced, and kept in META as former_selected`,
  );
  return withMeta({ ...election, projects }, { former_selected: former });
}
