export { auditSection } from './sections/audit.js';
export { comparisonSection } from './sections/comparison.js';
export { projectSection } from './sections/project.js';
export { roundSection } from './sections/round.js';
export type { Html } from './html.js';
export { renderReport } from './report.js';
export { resultSheets } from './sheets.js';
export { shareSection } from './sections/share.js';
