// The two pages that load the engine, once a resident asks them to.
import { statesPoints } from '@pb/model/kit';
import { facts, type Html, markup, nameOf } from '@pb/report/kit';
import { fundedIn } from '@pb/workflows/internal';
import { type Page, rootOf } from '../frame.js';
import type { Publication } from '../publication.js';

export function checkPage(publication: Publication): Page {
  const { result, sha256, hasBallots, regulation, language } = publication;
  const { say } = language;
  const root = rootOf(publication, 'check.html');
  const state = (name: string, tone: string, text: string): Html =>
    markup`<p class="standing ${tone}" data-state="${name}" hidden>${text}</p>`;
  const file = (name: string, about: string, hash?: string): Html =>
    markup`<li><a href="${root}${name}" download>${name}</a>: ${about}${hash && markup`<br><span class="id">SHA-256 <code>${hash}</code></span>`}</li>`;
  const recount = markup`<p>${say('check.intro')}</p>
<noscript><p>${say('site.needsScript')}</p></noscript>
<form id="check" data-sha256="${sha256}" data-winners="${JSON.stringify(fundedIn(result).map(({ id }) => id))}" hidden><button>${say('page.check')}</button></form>
<div role="status">${[
    state('working', 'plain', say('check.working')),
    state(
      'matches',
      'good',
      say('check.matches', { voters: result.voters, winners: result.totals.funded }),
    ),
    state('differs', 'bad', say('check.differs')),
    state('changed', 'bad', say('check.changed')),
    state('failed', 'differs', say('check.failed')),
  ]}</div>`;
  const body = markup`${hasBallots ? recount : markup`<p>${say('check.noBallots')}</p><p class="id">SHA-256 <code>${sha256}</code></p>`}
<h2>${say('check.files')}</h2>
<ul>${[
    hasBallots && file('election.pb', say('check.ballots'), sha256),
    regulation && file('regulation.json', say('check.regulation'), regulation.sha256),
    file('result.json', say('check.result')),
  ]}</ul>
${
  hasBallots &&
  markup`<h2>${say('check.others')}</h2><p>${say('check.others.intro')}</p>
<ul><li>${say('check.others.hash')} <code>sha256sum election.pb</code></li>
<li>${say('check.others.tools')}</li>
<li>${say('check.others.ours')} <code>pb verify election.pb</code></li></ul>
${result.ballots.blank > 0 && markup`<p>${say('check.others.blank', { count: result.ballots.blank })}</p>`}
${facts(publication.settings)}`
}`;
  return { path: 'check.html', title: say('page.check'), body };
}

export function sharePage({ election, result, language }: Publication): Page {
  const { say } = language;
  const { ballotType } = election;
  const kind = ballotType === 'ordinal' ? 'rank' : statesPoints(ballotType) ? 'points' : 'tick';
  const type = kind !== 'tick' ? 'number' : ballotType === 'choose-1' ? 'radio' : 'checkbox';
  const collator = new Intl.Collator(language.locale, { numeric: true });
  const items = result.projects
    .toSorted((a, b) => collator.compare(a.name ?? a.id, b.name ?? b.id))
    .map(
      ({ id }) =>
        markup`<li><label><input type="${type}" name="project" data-id="${id}"${type === 'number' && markup` min="0" step="any"`}><span>${nameOf(result, id, language)}</span></label></li>\n`,
    );
  const body = markup`<p>${say('share.intro', { kind })}</p>
<noscript><p>${say('site.needsScript')}</p></noscript>
<form id="share" data-kind="${kind}" hidden>
<label class="filters">${say('site.search')}<input type="search" name="search"></label>
<ul class="ballot">${items}</ul>
<div id="answer" role="status"></div>
<p class="standing differs" data-state="failed" hidden>${say('check.failed')}</p>
</form>`;
  return { path: 'share.html', title: say('page.share'), body };
}
