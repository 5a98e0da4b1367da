// The front page of a vote with several pots.
import { isFunded } from '@pb/model/internal';
import { cash, facts, type Html, markup, table } from '@pb/report/kit';
import { describeVote, describeVoteCards, statusName, tableOfPots } from '@pb/workflows/internal';
import type { Listed } from '../browser/requests.js';
import type { Page } from '../frame.js';
import { mapSection } from '../map/map.js';
import { projectPath, type VotePublication, votingDates } from '../publication.js';
import { cards, decidingTies } from './front.js';

/** The cards and the summary tell the others. */
const MONEY_FACTS = ['fact.passedOn', 'option.reserve', 'fact.outside'];

/** The pots with their money, which adds up in each row and column. */
export function potsTable({ record, pots, language }: VotePublication): Html {
  const { header, rows, total } = tableOfPots(record, language);
  const all = [...rows, total];
  const { currency } = record.totals;
  const columns = header.map((title, at) => ({
    title,
    isNumeric: at > 0,
    cell: (k: number) => {
      if (k === rows.length) return markup`<b>${total[at]}</b>`;
      return at === 0
        ? markup`<a href="${pots[k].folder}index.html">${all[k][at]}</a>`
        : all[k][at];
    },
  }));
  return markup`<div class="pots">${table(language.say('topic.pots'), columns, [...all.keys()])}</div>
${currency && markup`<p class="id">${language.say('site.amountsIn', { currency })}</p>`}`;
}

export function voteFrontPage(vote: VotePublication): Page {
  const { record, pots, language } = vote;
  const { say } = language;
  const { people, ballots, funded: winners, projects } = record.totals;
  const summary =
    people === undefined
      ? say('site.summary.ballots', { ballots, winners, projects })
      : say('site.summary', { voters: people, winners, projects });
  const dates = votingDates(pots[0].election);
  const money = describeVote(record, language).filter(({ id }) =>
    MONEY_FACTS.some((own) => own === id),
  );
  const body = markup`
<p>${summary} ${dates && say('site.dates', { dates })} ${say('site.pots.intro', { count: pots.length })}</p>
<div class="glance"><div>${cards(describeVoteCards(record, language))}
${money.length > 0 && facts(money)}</div>
${mapSection(vote, pots)}</div>
<form id="find" class="filters" role="search" hidden><label>${say('site.search')}<input type="search" name="search"></label></form>
<p role="status"><span id="no-match" hidden>${say('site.noMatch')}</span></p>
<ul id="found" class="projects"></ul>
<h2 id="pots">${say('topic.pots')}</h2>
${potsTable(vote)}
${decidingTies(pots)}`;
  return { path: 'index.html', summary, body };
}

/** The script with all projects, which the front page loads once a resident searches. */
export function searchScript({ pots, language }: VotePublication): string {
  const listed = pots.flatMap((pot) =>
    pot.result.projects.map((project): Listed => ({
      page: projectPath(pot, project.id),
      name: project.name ?? language.say('project.heading', { id: project.id }),
      about: [pot.result.pot, cash(pot.result, project.cost, language), project.id].join(' · '),
      status: language.say(statusName(project.status)),
      isFunded: isFunded(project),
    })),
  );
  const ascii = (letter: string): string =>
    `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `listed = ${JSON.stringify(listed).replace(/[^ -~]|</g, ascii)};\n`;
}
