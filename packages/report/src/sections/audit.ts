import type { Audit, AxiomId } from '@pb/axioms';
import { english, type Language } from '@pb/language';
import type { Awards } from '@pb/model/internal';
import { type Html, markup } from '../html.js';

const TONES = { holds: 'good', violated: 'bad', unknown: 'plain', 'not-applicable': 'plain' };

/**
 * It tells how many voters were short-changed, but never who.
 *
 * @param outcome The one that was audited.
 */
export function auditSection(
  audit: Audit,
  { say, render }: Language = english,
  outcome?: Awards,
): Html {
  const items = Object.entries(audit).map(
    ([id, { verdict, utility, explanation, phrase: finding }]) => {
      const [name, promise] = [
        say(`axiom.${id as AxiomId}`),
        say(`axiom.${id as AxiomId}.promise`),
      ];
      const found = finding ? render(finding) : explanation;
      const isAboutGains = id !== 'feasibility' && id !== 'exhaustiveness' && id !== 'psc';
      const small = [
        verdict === 'violated' ? say('audit.broken', { promise }) : verdict !== 'holds' && found,
        say('audit.name', { name }),
        isAboutGains &&
          (verdict === 'holds' || verdict === 'violated') &&
          say('audit.measure', { utility }),
      ];
      return markup`<li><span class="tag ${TONES[verdict]}">${say(`audit.${verdict}`)}</span><div>
${verdict === 'violated' ? markup`<p class="witness">${found}</p>` : markup`<p>${verdict === 'holds' ? found : promise}</p>`}
<p class="id">${small.filter(Boolean).join(' ')}</p></div></li>`;
    },
  );
  const hasOthers = (outcome?.reserve ?? outcome?.partial ?? outcome?.outside) !== undefined;
  return markup`<p>${say('audit.intro')}${hasOthers && ` ${say('audit.allFunded')}`}</p><ul class="audit">${items}</ul>`;
}
