export { audit, type Audit, type AuditOptions } from './audit.js';
export { AXIOMS, type AxiomId, type AxiomInfo, DEFAULT_AXIOMS } from './axioms.js';
export { checkPriceSystem, type PriceSystem } from './price-system.js';
export { recheckWitness } from './recheck.js';
export {
  checkAlphaCore,
  checkCore,
  checkEjr,
  checkEjrPlus,
  checkEjrUpToOne,
  checkExhaustiveness,
  checkFeasibility,
  checkFjr,
  checkJr,
  checkParetoOptimality,
  checkPjr,
  checkPriceability,
  checkPsc,
  checkStablePriceability,
} from './single.js';
export type { Audited, AxiomOptions } from './subject.js';
export type { Verdict, Witness } from './verdict.js';
