import { ruleOf } from '@pb/choices';
import { figure, money, percent } from '@pb/language';
import { Fraction, type Project, toFraction } from '@pb/model';
import {
  cash,
  type Content,
  hasPoints,
  type Html,
  markup,
  nameOf,
  projectOf,
} from '@pb/report/kit';
import { outcomeName } from '@pb/workflows';
import type { Page } from '../frame.js';
import { mapSection } from '../map/map.js';
import {
  categoriesOf,
  districtOf,
  isFunded,
  type Publication,
  statusTag,
  votingDates,
} from '../publication.js';
import { lengthsChart, spendingChart } from './charts.js';

export function frontPage(publication: Publication): Page {
  const { election, result, comparison, language } = publication;
  const { say, render } = language;
  const { voters, currency, budget } = result;
  const funded = result.projects.filter(({ id }) => isFunded(publication, id));
  const served = Fraction.of(voters - comparison.outcomes[0].votersWithNothing, voters);
  const card = (label: string, text: string, note: string): Html =>
    markup`<div><dt>${label}</dt><dd>${text}</dd><dd class="id">${note}</dd></div>`;
  const rule = ruleOf(result.settings.rule);
  const dates = votingDates(election);
  const summary = say('site.summary', {
    voters,
    winners: funded.length,
    projects: result.projects.length,
  });
  const body = markup`
<p>${summary} ${dates && say('site.dates', { dates })}</p>
<div class="glance"><div><dl class="cards">${[
    card(
      say('fact.funded'),
      render(figure(funded.length)),
      say('card.funded', { projects: result.projects.length, beside: 'none' }),
    ),
    card(
      say('fact.spent'),
      cash(result, result.cost.plus((result.reserve ?? result.partial)?.fromBudget ?? 0), language),
      say('card.ofBudget', { budget: money(budget, currency) }),
    ),
    card(say('card.served'), render(percent(served)), say('card.served.note')),
  ]}</dl>
<p><b>${outcomeName(rule.name, language)}.</b> ${language.translate(rule.summary)} <a href="method.html">${say('page.method')}</a></p></div>
${mapSection(publication)}</div>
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
    return markup`<li data-slug="${slugs.get(id)}" data-district="${districts.indexOf(districtOf(project))}" data-category="${places.join(' ')}"><a href="projects/${slugs.get(id)}.html">${nameOf(result, id, language)}</a><span class="id">${about}</span><span>${statusTag(publication, id)}</span></li>\n`;
  }
  const list = (
    anchor: string,
    id: 'site.won' | 'site.lost',
    projects: readonly Project[],
  ): Content =>
    projects.length > 0 &&
    markup`<section id="${anchor}"><h2>${say(id, { count: projects.length })}</h2><ul class="projects">${projects.map(item)}</ul></section>`;
  const [won, lost] = [true, false].map((wanted) =>
    sorted.filter(({ id }) => isFunded(publication, id) === wanted),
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
