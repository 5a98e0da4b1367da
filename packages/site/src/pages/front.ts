import { figure } from '@pb/language';
import { type Fraction, type Project, toFraction } from '@pb/model';
import { isFunded } from '@pb/model/internal';
import {
  cash,
  type Content,
  facts,
  hasPoints,
  type Html,
  markup,
  nameOf,
  projectOf,
} from '@pb/report/kit';
import { type DecidedTie, describeOutcome, describeTies } from '@pb/workflows';
import { type Card, describeCards } from '@pb/workflows/internal';
import type { Page } from '../frame.js';
import { mapSection } from '../map/map.js';
import {
  categoriesOf,
  districtOf,
  projectTags,
  type Publication,
  votingDates,
} from '../publication.js';
import { lengthsChart, spendingChart } from './charts.js';

/** Where money came from or went to, beside the winners. */
const MONEY_FACTS = [
  'fact.received',
  'fact.passedOn',
  'option.reserve',
  'status.partial',
  'fact.outside',
];

export function cards(all: readonly Card[]): Html {
  return markup`<dl class="cards">${all.map(({ label, text, note }) => markup`<div><dt>${label}</dt><dd>${text}</dd><dd class="id">${note}</dd></div>`)}</dl>`;
}

/** The ties that settled who gets money. */
export function decidingTies(pots: readonly Publication[]): Content {
  const { say, render } = pots[0].language;
  const items = pots.flatMap(({ election, result }) => {
    const ties = result.ties.filter(({ decides }: DecidedTie) => decides === true);
    return describeTies(election, { ...result, ties }).map(
      (tie) => markup`<p>${pots.length > 1 && markup`<b>${result.pot}:</b> `}${render(tie)}</p>`,
    );
  });
  return (
    items.length > 0 &&
    markup`<section id="ties"><h2>${say('site.decidingTies', { count: items.length })}</h2>${items}</section>`
  );
}

export function frontPage(publication: Publication): Page {
  const { election, result, rule, comparison, language } = publication;
  const { say, render } = language;
  const dates = votingDates(election);
  const summary = say('site.summary', {
    voters: result.voters,
    winners: result.totals.funded,
    projects: result.projects.length,
  });
  const money = describeOutcome(result, language).filter(({ id }) =>
    MONEY_FACTS.some((own) => own === id),
  );
  const body = markup`
<p>${summary} ${dates && say('site.dates', { dates })}</p>
<div class="glance"><div>${cards(describeCards(result, language))}
${money.length > 0 && facts(money)}
<p><b>${render(rule?.name)}.</b> ${render(rule?.summary)} <a href="method.html">${say('page.method')}</a></p></div>
${mapSection(publication, [publication])}</div>
${decidingTies([publication])}
${projectLists(publication)}
<h2 id="figures">${say('site.figures')}</h2>
<div class="pair">${spendingChart(publication, 'district', comparison.byDistrict)}${spendingChart(publication, 'category', comparison.byCategory)}${lengthsChart(publication)}</div>`;
  return { path: 'index.html', summary, body };
}

function projectLists(publication: Publication): Html {
  const { election, result, slugs, language } = publication;
  const { say } = language;
  const withPoints = hasPoints(result);
  const distinct = (names: readonly string[]): string[] =>
    [...new Set(names.filter(Boolean))].sort(new Intl.Collator(language.locale).compare);
  const districts = distinct(election.projects.map(districtOf));
  const categories = distinct(election.projects.flatMap(categoriesOf));
  const filter = (name: 'district' | 'category', choices: readonly string[]): Content =>
    choices.length > 1 &&
    markup`<label>${say(`column.${name}`)}<select name="${name}"><option value="">${say('site.all')}</option>${choices.map((text, k) => markup`<option value="${k}">${text}</option>`)}</select></label>`;
  const scoreOf = ({ id }: Project): Fraction => toFraction(projectOf(result, id).score);
  const sorted = election.projects.toSorted((a, b) => scoreOf(b).compare(scoreOf(a)));

  function item(project: Project): Html {
    const { id, cost } = project;
    const { votes, score } = projectOf(result, id);
    const support = withPoints
      ? say('support.points', {
          voters: votes,
          points: figure(score),
          count: scoreOf(project).toNumber(),
        })
      : say('support.votes', { voters: votes });
    const about = [
      cash(result, cost, language),
      support,
      districts.length > 1 && districtOf(project),
    ]
      .filter(Boolean)
      .join(' · ');
    const places = categoriesOf(project).map((name) => categories.indexOf(name));
    return markup`<li data-district="${districts.indexOf(districtOf(project))}" data-category="${places.join(' ')}"><a href="projects/${slugs.get(id)}.html">${nameOf(result, id, language)}</a><span class="id">${about}</span><span>${projectTags(publication, id)}</span></li>\n`;
  }
  const list = (
    anchor: string,
    id: 'site.won' | 'site.lost',
    projects: readonly Project[],
  ): Content =>
    projects.length > 0 &&
    markup`<section id="${anchor}"><h2>${say(id, { count: projects.length })}</h2><ul class="projects">${projects.map(item)}</ul></section>`;
  const [won, lost] = [true, false].map((wanted) =>
    sorted.filter(({ id }) => isFunded(projectOf(result, id)) === wanted),
  );
  return markup`<p class="jump">${[
    won.length > 0 && markup`<a href="#won">${say('site.won', { count: won.length })}</a>`,
    lost.length > 0 && markup`<a href="#lost">${say('site.lost', { count: lost.length })}</a>`,
    markup`<a href="#figures">${say('site.figures')}</a>`,
  ]}</p>
<form class="filters" role="search" hidden><label>${say('site.search')}<input type="search" name="search"></label>${filter('district', districts)}${filter('category', categories)}</form>
<p role="status"><span id="no-match" hidden>${say('site.noMatch')}</span></p>
${list('won', 'site.won', won)}${list('lost', 'site.lost', lost)}`;
}
