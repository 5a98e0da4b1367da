import { SECTION_STYLES } from './styles.js';

export const REPORT_STYLES = `${SECTION_STYLES}
main { max-width: 56rem; margin: 0 auto; padding: 2rem 1.2rem 4rem; }
h1 { font-size: 2rem; margin: 0.2rem 0; }
h2 { margin: 2.6rem 0 0.6rem; padding-bottom: 0.3rem; border-bottom: 2px solid var(--brand); }
nav { display: flex; flex-wrap: wrap; gap: 0.5rem 1.2rem; margin-top: 1rem; }
.kicker { color: var(--brand); font-weight: 600; }
.round, .project { border-top: 1px solid var(--line); margin-top: 1rem; }
.round h3, .project h3 { margin-top: 0.9rem; }
@page { margin: 16mm; }
@media print {
  html { font-size: 9.5pt; }
  body { font-size: 1rem; }
  main { max-width: none; padding: 0; }
  nav { display: none; }
  h2, h3 { break-after: avoid; }
  tr, figure, .round, .project, .audit li { break-inside: avoid; }
}
`;
