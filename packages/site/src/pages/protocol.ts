// The record of the count, to print and sign.
import { figure, joined, type MessageId, money, type Value } from '@pb/language';
import { type Content, facts, type Html, markup, winnersTable } from '@pb/report/kit';
import { describeSetAside, describeVote } from '@pb/workflows/internal';
import { bannerOf, documentOf } from '../frame.js';
import { type Publication, type Site, type VotePublication, votingDates } from '../publication.js';
import { ballotFacts, losersTable, tiesOf } from './protocol-parts.js';
import { potsTable } from './vote-front.js';

const SIGNATURES = 3;

const TOLD_APART: readonly (MessageId | undefined)[] = [
  'fact.ballots',
  'fact.ties',
  'official.result',
];
const isOfBallots = (id?: MessageId): boolean =>
  id === 'option.weights' || id === 'fact.allowed' || id === 'fact.doubt';

type Pair = readonly [MessageId, Value];

function lines({ language: { say, render } }: Site, ...pairs: readonly Pair[]): Html {
  const said = pairs.filter(([, value]) => value !== undefined && value !== '');
  return facts(said.map(([label, value]) => ({ label: say(label), text: render(value) })));
}

export function protocol(pot: Publication): string {
  const { result, method = [], sha256, language } = pot;
  const { say, render } = language;
  const { cast, valid, blank } = result.ballots;
  const reasons = describeSetAside(result.ballots);
  const history = pot.totals.filter(({ id }) => isOfBallots(id));
  const body = markup`${regulationOf(pot, method.map(render))}
<h2>${say('fact.ballots')}</h2>
${lines(
  pot,
  ['protocol.cast', figure(cast)],
  ['protocol.valid', figure(valid)],
  ['protocol.blank', figure(blank)],
  [
    'protocol.setAside',
    joined([figure(cast - valid), reasons.length > 0 && joined(['(', reasons, ')'], '')]),
  ],
)}
${history.length > 0 && facts(history)}
${ballotFacts(pot)}
<h2>${say('report.winners')}</h2>
${facts(pot.totals.filter(({ id }) => !isOfBallots(id) && !TOLD_APART.includes(id)))}
${winnersTable(result, language)}
${result.totals.funded < result.projects.length && markup`<h2>${say('protocol.losers')}</h2>`}
${losersTable(pot)}
<h2>${say('fact.ties')}</h2>
${tiesOf(pot)}`;
  return signed(pot, pot, money(result.budget, result.currency), body, sha256);
}

export function voteProtocol(vote: VotePublication): string {
  const { record, pots, method, language } = vote;
  const { say } = language;
  const { spent, left, currency } = record.totals;
  const section = (pot: Publication): Html =>
    markup`<section class="pot"><h2>${pot.result.pot}</h2>
${facts([...pot.totals.filter(({ id }) => id !== 'fact.ties' && (id !== 'official.result' || !pot.result.official?.same)), { label: 'SHA-256', text: pot.sha256 }])}
${ballotFacts(pot)}
${winnersTable(pot.result, language)}
${losersTable(pot)}
${tiesOf(pot)}</section>\n`;
  const body = markup`${regulationOf(vote, method)}
<h2>${say('site.result')}</h2>
${facts(describeVote(record, language))}
${potsTable(vote)}
<p>${say('protocol.pots')}</p>
${pots.map(section)}`;
  return signed(vote, pots[0], money(spent.plus(left), currency), body);
}

function regulationOf({ regulation, language }: Site, steps: readonly string[]): Html {
  return markup`<h2>${language.say('fact.regulation')}</h2>
${regulation?.title && markup`<p>${regulation.title}</p>`}
<ol>${steps.map((step) => markup`<li>${step}</li>`)}</ol>`;
}

/** A protocol's head, and its end with the signatures. */
function signed(
  site: Site,
  { election }: Publication,
  budget: Value,
  content: Content,
  sha256?: string,
): string {
  const { title, town, date, regulation, version, language } = site;
  const { say } = language;
  const line = (label: string): Html => markup`<p class="line">${label}</p>`;
  const body = markup`<main class="protocol">
<p class="unprinted"><a href="index.html">${say('site.result')}</a> <button id="print" hidden>${say('protocol.print')}</button></p>
<p class="kicker">${town}</p>
<h1>${say('protocol.title')}</h1>
${site.standing !== 'official' && bannerOf(site)}
${lines(site, ['protocol.election', title], ['protocol.voting', votingDates(election)], ['protocol.counted', { date }], ['option.budget', budget])}
${content}
<section class="closing"><h2>${say('protocol.evidence')}</h2>
${lines(site, ['protocol.ballotsHash', sha256], ['protocol.regulationHash', regulation?.sha256], ['protocol.software', `pb ${version}`])}
<h2>${say('protocol.signatures')}</h2>
${lines(site, ['protocol.election', joined([title, !title.includes(town) && town], ', ')], ['protocol.counted', { date }])}
<p>${say('protocol.confirm')}</p>
<div class="signatures">${line(say('protocol.placeAndDate'))}<span></span>${Array.from({ length: SIGNATURES }, () => [line(say('protocol.name')), line(say('protocol.signature'))])}</div></section>
</main>`;
  return documentOf(site, { path: 'protocol.html', title: say('protocol.title'), body });
}
