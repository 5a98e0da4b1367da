import { ruleOf } from '@pb/choices';
import { english, figure, type Language } from '@pb/language';
import { type CountResult, outcomeName, type ProjectResult, type ReportData } from '@pb/workflows';
import { type Content, facts, Html, markup, table } from './html.js';
import { cash, hasPoints, nameOf, officialTag, projectOf, standingBanner } from './names.js';
import { REPORT_STYLES } from './page-styles.js';
import { auditSection } from './sections/audit.js';
import { comparisonSection } from './sections/comparison.js';
import { projectSection } from './sections/project.js';
import { allRounds } from './sections/round.js';

/** One HTML file that needs no other, runs no script, and names no voter. */
export function renderReport(data: ReportData): string {
  const { title, result, explanation, verification, method = [], language = english } = data;
  const { say, render } = language;
  const beside = explanation.projects.filter(
    ({ project }) => project === (result.reserve ?? result.partial)?.project,
  );
  const losers = explanation.projects
    .filter((own) => own.reason !== undefined && !beside.includes(own))
    .sort((a, b) => projectOf(result, b.project).votes - projectOf(result, a.project).votes);
  const recount =
    verification.verdict === 'unverifiable'
      ? []
      : [
          {
            label: say('report.recount'),
            text: render(verification.phrase ?? verification.reason),
          },
        ];

  const sections: [anchor: string, heading: string, content: Content][] = [
    [
      'winners',
      say('report.winners'),
      [
        winnersTable(result, language),
        beside.map((own) => projectSection(result, { ...own, money: undefined }, language)),
      ],
    ],
    [
      'why-the-others-lost',
      say('report.losers'),
      losers.length === 0
        ? markup`<p>${say('report.allFunded')}</p>`
        : losers.map((loser) => projectSection(result, loser, language)),
    ],
    ['round-by-round', say('page.rounds'), allRounds(result, explanation, language)],
    ['comparison', say('page.comparison'), comparisonSection(result, data.comparison, language)],
    ['fairness-audit', say('page.audit'), auditSection(data.audit, language)],
    [
      'settings-and-source',
      say('report.settings'),
      [
        markup`<ol>${method.map((step) => markup`<li>${render(step)}</li>`)}</ol>`,
        facts([...data.settings, ...data.source, ...recount]),
      ],
    ],
  ];
  const rule = ruleOf(result.settings.rule);
  return markup`<!doctype html>
<html lang="${language.code}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: ${say('report.title')}</title>
<style>${new Html(REPORT_STYLES)}</style>
</head>
<body><main>
<p class="kicker">${say('report.title')}</p>
<h1>${title}</h1>
${standingBanner(data, language)}
<p>${say('report.turnout', { voters: result.voters, projects: result.projects.length })} <b>${outcomeName(rule.name, language)}:</b> ${language.translate(rule.summary)}</p>
${facts(data.totals)}
<nav aria-label="${say('report.contents')}">${sections.map(([anchor, heading]) => markup`<a href="#${anchor}">${heading}</a>`)}</nav>
${sections.map(([anchor, heading, content]) => markup`<h2 id="${anchor}">${heading}</h2>\n${content}\n`)}
</main></body>
</html>
`.markup;
}

export function winnersTable(result: CountResult, language: Language): Html {
  const { say, render } = language;
  if (result.winners.length === 0) return markup`<p>${say('report.noneFunded')}</p>`;
  return table<ProjectResult>(
    say('report.winners'),
    [
      {
        title: say('column.project'),
        cell: ({ id }) => [nameOf(result, id, language), officialTag(result, id, language)],
      },
      { title: say('column.round'), cell: ({ round }) => round, isNumeric: true },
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
    ],
    result.winners.map((id) => projectOf(result, id)),
  );
}
