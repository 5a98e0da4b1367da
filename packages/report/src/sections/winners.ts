import { figure, type Language } from '@pb/language';
import type { CountResult, ProjectResult } from '@pb/workflows';
import { fundedIn, upToDate } from '@pb/workflows/internal';
import { type Column, type Html, markup, table } from '../html.js';
import { cash, hasPoints, nameOf, officialTag, statusTag } from '../names.js';

/** A project's votes, its points if those differ, and its cost. */
export function supportColumns(
  result: CountResult,
  language: Language,
): (Column<ProjectResult> | false)[] {
  const { say, render } = language;
  return [
    { title: say('column.votes'), cell: ({ votes }) => render(figure(votes)), isNumeric: true },
    hasPoints(result) && {
      title: say('column.points'),
      cell: ({ score }) => render(figure(score)),
      isNumeric: true,
    },
    {
      title: say('column.cost'),
      cell: ({ cost }) => cash(result, cost, language),
      isNumeric: true,
    },
  ];
}

/** All projects that get money. */
export function winnersTable(result: CountResult, language: Language): Html {
  const { say } = language;
  const funded = fundedIn(upToDate(result));
  if (funded.length === 0) return markup`<p>${say('report.noneFunded')}</p>`;
  return table<ProjectResult>(
    say('report.winners'),
    [
      {
        title: say('column.project'),
        cell: ({ id, status }) => [
          nameOf(result, id, language),
          status !== 'funded' && markup` ${statusTag(status, language)}`,
          officialTag(result, id, language),
        ],
      },
      { title: say('column.round'), cell: ({ round }) => round ?? '–', isNumeric: true },
      ...supportColumns(result, language),
      funded.length > result.winners.length && {
        title: say('column.fromBudget'),
        cell: ({ fromBudget }) => cash(result, fromBudget, language),
        isNumeric: true,
      },
    ],
    funded,
  );
}
