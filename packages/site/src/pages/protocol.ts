import { figure, joined, type MessageId, money, phrase, type Value } from '@pb/language';
import type { SetAsideReason } from '@pb/pabulib-io';
import { facts, type Html, markup, standingBanner, winnersTable } from '@pb/report/kit';
import { describeTies } from '@pb/workflows';
import { documentOf } from '../frame.js';
import { type Publication, townOf, votingDates } from '../publication.js';

const SIGNATURES = 3;

/** The record of the count, to print and sign. */
export function protocol(publication: Publication): string {
  const { election, result, method = [], regulation, sha256, version, language } = publication;
  const { say, render } = language;
  const { cast, valid, blank, setAside } = result.ballots;
  const lines = (...pairs: readonly (readonly [MessageId, Value])[]): Html =>
    facts(
      pairs.flatMap(([label, value]) =>
        value === undefined || value === '' ? [] : [{ label: say(label), text: render(value) }],
      ),
    );
  const reasons = Object.entries(setAside).map(([reason, count]) =>
    phrase(`setAside.${reason as SetAsideReason}`, { count }),
  );
  const ties = describeTies(election, result);
  const told = [say('fact.ballots'), say('fact.ties'), say('official.result')];
  const line = (label: string): Html => markup`<p class="line">${label}</p>`;
  const body = markup`<main class="protocol">
<p class="unprinted"><a href="index.html">${say('site.result')}</a> <button id="print" hidden>${say('protocol.print')}</button></p>
<p class="kicker">${townOf(election)}</p>
<h1>${say('protocol.title')}</h1>
${publication.standing !== 'official' && standingBanner(publication, language)}
${lines(
  ['protocol.election', publication.title],
  ['protocol.voting', votingDates(election)],
  ['protocol.counted', { date: publication.date }],
  ['option.budget', money(result.budget, result.currency)],
)}
<h2>${say('fact.regulation')}</h2>
${regulation?.title && markup`<p>${regulation.title}</p>`}
<ol>${method.map((step) => markup`<li>${render(step)}</li>`)}</ol>
<h2>${say('fact.ballots')}</h2>
${lines(
  ['protocol.cast', figure(cast)],
  ['protocol.valid', figure(valid)],
  ['protocol.blank', figure(blank)],
  [
    'protocol.setAside',
    joined([figure(cast - valid), reasons.length > 0 && joined(['(', reasons, ')'], '')]),
  ],
)}
<h2>${say('report.winners')}</h2>
${facts(publication.totals.filter(({ label }) => !told.includes(label)))}
${winnersTable(result, language)}
<h2>${say('fact.ties')}</h2>
${ties.length > 0 ? markup`<ul>${ties.map((tie) => markup`<li>${render(tie)}</li>`)}</ul>` : markup`<p>${say('protocol.noTies')}</p>`}
<section class="closing"><h2>${say('protocol.evidence')}</h2>
${lines(['protocol.ballotsHash', sha256], ['protocol.regulationHash', regulation?.sha256], ['protocol.software', `pb ${version}`])}
<h2>${say('protocol.signatures')}</h2>
<p>${say('protocol.confirm')}</p>
<div class="signatures">${line(say('protocol.placeAndDate'))}<span></span>${Array.from({ length: SIGNATURES }, () => [line(say('protocol.name')), line(say('protocol.signature'))])}</div></section>
</main>`;
  return documentOf(publication, { path: 'protocol.html', title: say('protocol.title'), body });
}
