import { type Audit, type AxiomId, AXIOMS } from '@pb/axioms';
import { english, type Language } from '@pb/language';
import { type Html, markup } from '../html.js';

const TONES = { holds: 'good', violated: 'bad', unknown: 'plain', 'not-applicable': 'plain' };

/** It tells how many voters were short-changed, but never who. */
export function auditSection(audit: Audit, { say, render, translate }: Language = english): Html {
  const items = Object.entries(audit).map(
    ([id, { verdict, utility, explanation, phrase: finding }]) => {
      const { name, promise } = AXIOMS[id as AxiomId];
      const found = finding ? render(finding) : explanation;
      const isAboutGains = id !== 'feasibility' && id !== 'exhaustiveness' && id !== 'psc';
      const small = [
        verdict === 'violated'
          ? say('audit.broken', { promise: translate(promise) })
          : verdict !== 'holds' && found,
        say('audit.name', { name: translate(name) }),
        isAboutGains &&
          (verdict === 'holds' || verdict === 'violated') &&
          say('audit.measure', { utility }),
      ];
      return markup`<li><span class="tag ${TONES[verdict]}">${say(`audit.${verdict}`)}</span><div>
${verdict === 'violated' ? markup`<p class="witness">${found}</p>` : markup`<p>${translate(promise)}</p>`}
<p class="id">${small.filter(Boolean).join(' ')}</p></div></li>`;
    },
  );
  return markup`<p>${say('audit.intro')}</p><ul class="audit">${items}</ul>`;
}
