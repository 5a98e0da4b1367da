// The two pages that load the engine, once a resident asks them to.
import { statesPoints } from '@pb/model/kit';
import { type Content, facts, Html, markup, nameOf } from '@pb/report/kit';
import type { PotRecord } from '@pb/workflows';
import { fundedIn } from '@pb/workflows/internal';
import type { Claim } from '../browser/requests.js';
import { type Page, rootOf } from '../frame.js';
import type { Publication, Site } from '../publication.js';

/** One for the whole vote. */
export function checkPage(site: Site, pots: readonly Publication[]): Page {
  const { hasBallots, regulation, language } = site;
  const { say } = language;
  const root = rootOf(site, 'check.html');
  const isOne = pots.length === 1;
  const sum = (of: (result: PotRecord) => number): number =>
    pots.reduce((all, { result }) => all + of(result), 0);
  const claims = pots.map(({ folder, sha256, result }): Claim => ({
    pot: result.pot,
    path: `${folder}election.pb`,
    sha256,
    winners: fundedIn(result).map(({ id }) => id),
  }));
  const state = (name: string, tone: string, text: Content): Html =>
    markup`<p class="standing ${tone}" data-state="${name}" hidden><b></b>${text}</p>`;
  const opinion = (name: string, tone: string, text: string): Html =>
    markup`<p class="standing ${tone}" data-opinion="${name}" hidden>${text}</p>`;
  const hasSteps = pots.some(({ result }) => 'add1' in result);
  const hashOf = (hash: string): Html =>
    markup`<span class="id">SHA-256 <code>${hash}</code></span>`;
  const link = (path: string, name = path): Html =>
    markup`<a href="${root}${path}" download>${name}</a>`;
  const file = (name: string, about: Content, hash?: string): Html =>
    markup`<li>${link(name)}: ${about}${hash && markup`<br>${hashOf(hash)}`}</li>`;
  const figures = {
    voters: sum(({ voters }) => voters),
    winners: sum(({ totals }) => totals.funded),
    pots: pots.length,
  };
  const recount = markup`<p>${say('check.intro')}</p>
<noscript><p>${say('site.needsScript')}</p></noscript>
<form id="check" data-claims="${JSON.stringify(claims)}"${regulation && markup` data-regulation`} hidden>
${hasSteps && markup`<label><input type="checkbox" name="every-step"><span>${say('check.second.everyStep')}</span></label>`}
<button>${say('page.check')}</button></form>
<div role="status">${[
    state(
      'working',
      'plain',
      markup`${say('check.working')} <progress aria-hidden="true"></progress>`,
    ),
    state('matches', 'good', say(isOne ? 'check.matches' : 'check.matches.pots', figures)),
    state('differs', 'bad', say('check.differs')),
    state('changed', 'bad', say('check.changed')),
    state('failed', 'differs', say('check.failed')),
    opinion('working', 'plain', say('check.second.working')),
    opinion('right', 'good', say('check.second.right')),
    opinion('wrong', 'bad', say('check.second.wrong')),
    opinion('unchecked', 'differs', say('check.second.unchecked')),
    opinion('failed', 'differs', say('check.second.failed')),
  ]}</div>
<details id="report" class="about" hidden><summary>${say('check.second.report')}</summary><pre lang="en"></pre></details>`;
  const withheld = markup`<p>${say('check.noBallots')}</p>${claims.map(({ pot, sha256 }) => markup`<p>${!isOne && `${pot}: `}${hashOf(sha256)}</p>`)}`;
  const blank = sum(({ ballots }) => ballots.blank);
  const [files, command] = isOne
    ? ['election.pb', 'election.pb']
    : [
        'pots/*/election.pb',
        `pots${regulation?.overruled.length === 0 ? ' --settings regulation.json' : ''}`,
      ];
  const body = markup`${hasBallots ? recount : withheld}
<h2>${say('check.files')}</h2>
${hasBallots && !isOne && markup`<p>${say('check.apart')}</p>`}
<ul>${[
    hasBallots &&
      pots.map(({ folder, result, sha256 }) => {
        const ofPot = markup`${result.pot} (${link(`${folder}result.json`, 'result.json')})`;
        return file(`${folder}election.pb`, isOne ? say('check.ballots') : ofPot, sha256);
      }),
    hasBallots && file('recount.mjs', say('check.second.file')),
    regulation && file('regulation.json', say('check.regulation'), regulation.sha256),
    file('result.json', say('check.result')),
  ]}</ul>
${
  hasBallots &&
  markup`<h2>${say('check.others')}</h2><p>${say('check.others.intro')}</p>
<ul><li>${say('check.others.hash')} <code>sha256sum ${files}</code></li>
<li>${say('check.second.run')} <code>node recount.mjs</code></li>
<li>${say('check.others.ours')} <code>pb verify ${command}</code></li></ul>
${outsideTools(site, pots)}
${blank > 0 && markup`<p>${say('check.others.blank', { count: blank })}</p>`}`
}`;
  return { path: 'check.html', title: say('page.check'), body };
}

/** The pots that an outside tool counts alike, with its settings for them. */
function outsideTools({ language: { say } }: Site, pots: readonly Publication[]): Html[] {
  const names = new Map<string, string[]>();
  for (const { outsideTool, result } of pots) {
    const form = outsideTool && facts(outsideTool).markup;
    if (form) names.set(form, [...(names.get(form) ?? []), result.pot]);
  }
  return [...names].map(
    ([form, own]) =>
      markup`<p>${pots.length === 1 ? say('check.others.tools') : say('check.others.tools.pots', { pots: own })} ${say('check.others.rounds')}</p>
<div lang="en">${new Html(form)}</div>`,
  );
}

export function sharePage({ election, result, folder, language }: Publication): Page {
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
<form id="share" data-kind="${kind}" data-result="${folder}result.json" hidden>
<label class="filters">${say('site.search')}<input type="search" name="search"></label>
<ul class="ballot">${items}</ul>
<div id="answer" role="status"></div>
<p class="standing differs" data-state="failed" hidden>${say('check.failed')}</p>
</form>`;
  return { path: 'share.html', title: say('page.share'), body };
}
