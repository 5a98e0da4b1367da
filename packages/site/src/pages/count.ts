// The pages about the count as a whole.
import { auditSection, comparisonSection } from '@pb/report';
import { allRounds, facts, Html, markup } from '@pb/report/kit';
import type { Page } from '../frame.js';
import type { Publication } from '../publication.js';

export function methodPage(publication: Publication): Page {
  const { method = [], explanation, totals, settings, language } = publication;
  const { say, render } = language;
  const body = markup`<ol class="steps">${method.map((step) => markup`<li>${render(step)}</li>`)}</ol>
<h2>${say('site.thisCount')}</h2>
${explanation.notes?.map((note) => markup`<p class="note">${render(note.phrase)}</p>`)}
${facts(totals)}
<details class="about"><summary>${say('site.settings')}</summary>${facts(settings)}</details>`;
  return { path: 'method.html', title: say('page.method'), body };
}

export function roundsPage({ result, explanation, language }: Publication): Page {
  return {
    path: 'rounds.html',
    title: language.say('page.rounds'),
    body: raised(allRounds(result, explanation, language)),
  };
}

export function comparisonPage({ result, comparison, language }: Publication): Page {
  return {
    path: 'comparison.html',
    title: language.say('page.comparison'),
    body: raised(comparisonSection(result, comparison, language)),
  };
}

export function auditPage({ audit, result, language }: Publication): Page {
  return {
    path: 'audit.html',
    title: language.say('page.audit'),
    body: auditSection(audit, language, result),
  };
}

/** A section of the report with its headings one level up. Users' text holds no tag, being escaped. */
function raised(section: Html): Html {
  return new Html(section.markup.replace(/<(\/?)h3>/g, '<$1h2>'));
}
