import { figure } from '@pb/language';
import { isFunded } from '@pb/model/internal';
import {
  aboutTheCount,
  cash,
  facts,
  hasPoints,
  markup,
  projectOf,
  projectStory,
} from '@pb/report/kit';
import type { Page } from '../frame.js';
import { categoriesOf, districtOf, projectTags, type Publication } from '../publication.js';

/** A page for each project, to share. */
export function projectPages(publication: Publication): Page[] {
  const { election, result, explanation, slugs, language } = publication;
  const { say, render } = language;
  return explanation.projects.map((own, k) => {
    const project = election.projects[k];
    const { id, name, cost, attributes } = project;
    const counted = projectOf(result, id);
    const { votes, score, granted } = counted;
    const lines = [
      ['column.cost', cash(result, cost, language)],
      ['column.granted', counted.status === 'partial' ? cash(result, granted, language) : ''],
      ['column.votes', render(figure(votes))],
      ['column.points', hasPoints(result) ? render(figure(score)) : ''],
      ['column.district', districtOf(project)],
      ['column.category', categoriesOf(project).join(', ')],
      ['column.id', id],
    ] as const;
    const description = attributes.description?.trim();
    const body = markup`<p>${projectTags(publication, id)}</p>
${projectStory(result, own, language)}
${own.round && markup`<p><a href="../rounds.html#round-${own.round}">${say('site.seeRound', { round: own.round })}</a></p>`}
${aboutTheCount(explanation.notes ?? [], language)}
<h2>${say('column.project')}</h2>
${facts(lines.flatMap(([label, text]) => (text ? [{ label: say(label), text }] : [])))}
${description && description !== name && markup`<p class="description">${description}</p>`}
<p><a href="../index.html#${isFunded(counted) ? 'won' : 'lost'}">${say('site.allProjects')}</a></p>`;
    return {
      path: `projects/${slugs.get(id)}.html`,
      title: name ?? say('project.heading', { id }),
      summary: render(own.paragraphs?.[0]),
      body,
    };
  });
}
