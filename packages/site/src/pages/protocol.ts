import { figure, joined, type MessageId, money, type Value } from '@pb/language';
import { facts, type Html, markup, standingBanner, winnersTable } from '@pb/report/kit';
import { describeTies, type Fact } from '@pb/workflows';
import { describeSetAside } from '@pb/workflows/internal';
import { documentOf } from '../frame.js';
import { type Publication, townOf, votingDates } from '../publication.js';

const SIGNATURES = 3;

const TOLD_APART: readonly (MessageId | undefined)[] = [
  'fact.ballots',
  'fact.ties',
  'official.result',
];
const isOfBallots = (id?: MessageId): boolean => id === 'option.weights' || id === 'fact.allowed';

/** The record of the count, to print and sign. */
export function protocol(publication: Publication): string {
  const { election, result, method = [], regulation, sha256, version, language } = publication;
  const { say, render } = language;
  const { cast, valid, blank } = result.ballots;
  const lines = (...pairs: readonly (readonly [MessageId, Value])[]): Html =>
    facts(
      pairs.flatMap(([label, value]) =>
        value === undefined || value === '' ? [] : [{ label: say(label), text: render(value) }],
      ),
    );
  const reasons = describeSetAside(result.ballots);
  const ties = describeTies(election, result);
  const totals = (isWanted: (id?: MessageId) => boolean): Fact[] =>
    publication.totals.filter(({ id }) => isWanted(id));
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
${totals(isOfBallots).length > 0 && facts(totals(isOfBallots))}
<h2>${say('report.winners')}</h2>
${facts(totals((id) => !isOfBallots(id) && !TOLD_APART.includes(id)))}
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
