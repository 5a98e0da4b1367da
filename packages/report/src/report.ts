import type { ProjectExplanation } from '@pb/analysis';
import { type Dossier, type ProjectResult, ruleOf } from '@pb/catalog';
import { Fraction } from '@pb/model';
import { counted, formatNumber } from '@pb/model/kit';
import { type Content, facts, Html, markup, table } from './html.js';
import { cash, hasPoints, nameOf } from './names.js';
import { auditSection } from './sections/audit.js';
import { comparisonSection } from './sections/comparison.js';
import { projectSection } from './sections/project.js';
import { roundSection } from './sections/round.js';
import { REPORT_STYLES } from './page-styles.js';

const EFFECTIVE_VOTES =
  'The effective votes of a project are its cost divided by what a supporter would have to pay. They fall below its votes once supporters run short of money. Amounts are shown rounded; the count itself is exact.';
const EFFECTIVE_SUPPORT =
  'The effective support of a project is the greatest part of its cost that its supporters could have paid: in some round on the terms of that round’s winner, or at the end with all they had left.';

/** One HTML file that needs no other, runs no script, and names no voter. */
export function renderReport(dossier: Dossier): string {
  const { title, result, explanation, verification } = dossier;
  const rule = ruleOf(result.settings.rule);
  const hasPrices = explanation.rounds.some(({ purchase }) => purchase);
  const supportOf = ({ money }: ProjectExplanation): Fraction =>
    money?.effectiveSupport ?? Fraction.ZERO;
  const beside = explanation.projects.filter(
    ({ project }) => project === (result.reserve ?? result.partial)?.project,
  );
  const losers = explanation.projects.filter(
    (own) => own.reason !== undefined && !beside.includes(own),
  );
  const official =
    verification.verdict === 'unverifiable'
      ? []
      : [{ label: 'Official result', text: `${verification.verdict}: ${verification.reason}` }];

  const sections: [heading: string, content: Content][] = [
    [
      'Winners',
      [
        winnersTable(dossier),
        beside.map((own) => projectSection(result, { ...own, money: undefined })),
      ],
    ],
    ['Settings and source', facts([...dossier.settings, ...dossier.source, ...official])],
    ['Fairness audit', auditSection(dossier.audit)],
    ['Comparison', comparisonSection(result, dossier.comparison)],
    [
      'Round by round',
      [
        hasPrices && markup`<p>${EFFECTIVE_VOTES}</p>`,
        explanation.rounds.map((round) => roundSection(result, round)),
      ],
    ],
    [
      'Why the others lost',
      losers.length === 0
        ? markup`<p>Every project is funded.</p>`
        : [
            hasPrices && markup`<p>${EFFECTIVE_SUPPORT}</p>`,
            losers
              .sort((a, b) => supportOf(b).compare(supportOf(a)))
              .map((loser) => projectSection(result, loser)),
          ],
    ],
  ];
  const anchor = (heading: string): string => heading.toLowerCase().replaceAll(' ', '-');
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: report of the count</title>
<style>${new Html(REPORT_STYLES)}</style>
</head>
<body><main>
<p class="kicker">Report of the count</p>
<h1>${title}</h1>
<p>${counted(result.voters, 'voter')} cast ${dossier.ballotType} ballots on ${counted(result.projects.length, 'project')}. <b>${rule.name}:</b> ${rule.summary}</p>
${facts(dossier.totals)}
<nav aria-label="Contents">${sections.map(([heading]) => markup`<a href="#${anchor(heading)}">${heading}</a>`)}</nav>
${sections.map(([heading, content]) => markup`<h2 id="${anchor(heading)}">${heading}</h2>\n${content}\n`)}
</main></body>
</html>
`.markup;
}

function winnersTable({ result }: Dossier): Html {
  const winners = result.projects
    .filter(({ round }) => round)
    .sort((a, b) => Number(a.round) - Number(b.round));
  if (winners.length === 0) return markup`<p>No project is funded.</p>`;
  return table<ProjectResult>(
    'Winners',
    [
      { title: 'Round', cell: ({ round }) => round, isNumeric: true },
      { title: 'Project', cell: ({ id }) => nameOf(result, id) },
      { title: 'Votes', cell: ({ votes }) => formatNumber(votes), isNumeric: true },
      hasPoints(result) && {
        title: 'Points',
        cell: ({ score }) => formatNumber(score),
        isNumeric: true,
      },
      { title: 'Cost', cell: ({ cost }) => cash(result, cost), isNumeric: true },
    ],
    winners,
  );
}
