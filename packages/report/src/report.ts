import { english } from '@pb/language';
import { isFunded } from '@pb/model/internal';
import type { ReportData } from '@pb/workflows';
import { upToDate } from '@pb/workflows/internal';
import { type Content, facts, Html, markup } from './html.js';
import { projectOf, standingBanner } from './names.js';
import { REPORT_STYLES } from './page-styles.js';
import { auditSection } from './sections/audit.js';
import { comparisonSection } from './sections/comparison.js';
import { projectSection } from './sections/project.js';
import { allRounds } from './sections/round.js';
import { winnersTable } from './sections/winners.js';

/** One HTML file that needs no other, runs no script, and names no voter. */
export function renderReport(data: ReportData): string {
  const { title, rule, explanation, verification, method = [], language = english } = data;
  const { say, render } = language;
  const result = upToDate(data.result);
  const others = explanation.projects.filter(({ round }) => round === undefined);
  const beside = others.filter(({ project }) => isFunded(projectOf(result, project)));
  const losers = others
    .filter((own) => !beside.includes(own))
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
    ['fairness-audit', say('page.audit'), auditSection(data.audit, language, result)],
    [
      'settings-and-source',
      say('report.settings'),
      [
        markup`<ol>${method.map((step) => markup`<li>${render(step)}</li>`)}</ol>`,
        facts([...data.settings, ...data.source, ...recount]),
      ],
    ],
  ];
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
<p>${say('report.turnout', { voters: result.voters, projects: result.projects.length })} ${rule && markup`<b>${render(rule.name)}:</b> ${render(rule.summary)}`}</p>
${facts(data.totals)}
<nav aria-label="${say('report.contents')}">${sections.map(([anchor, heading]) => markup`<a href="#${anchor}">${heading}</a>`)}</nav>
${sections.map(([anchor, heading, content]) => markup`<h2 id="${anchor}">${heading}</h2>\n${content}\n`)}
</main></body>
</html>
`.markup;
}
