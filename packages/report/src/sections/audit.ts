import { type Audit, type AxiomId, AXIOMS, type Verdict } from '@pb/axioms';
import { type Html, markup } from '../html.js';

const TAGS: Record<Verdict['verdict'], readonly [text: string, tone: string]> = {
  holds: ['Holds', 'good'],
  violated: ['Violated', 'bad'],
  unknown: ['Unknown', 'plain'],
  'not-applicable': ['Not applicable', 'plain'],
};

/** It tells how many voters were short-changed, but never who. */
export function auditSection(audit: Audit): Html {
  const items = Object.entries(audit).map(([id, { verdict, basis, utility, explanation }]) => {
    const { name, promise } = AXIOMS[id as AxiomId];
    const [text, tone] = TAGS[verdict];
    const isDecided = verdict === 'holds' || verdict === 'violated';
    return markup`<li><span class="tag ${tone}">${text}</span><div><b>${name}.</b> ${promise}
${isDecided && markup`<span class="id">${basis === 'exact' ? 'Proved exactly' : 'By the solver'}, under the ${utility} utility.</span>`}
${verdict !== 'holds' && markup`<p class="${verdict === 'violated' ? 'witness' : 'id'}">${explanation}</p>`}</div></li>`;
  });
  return markup`<ul class="audit">${items}</ul>`;
}
