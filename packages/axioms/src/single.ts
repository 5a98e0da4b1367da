import type { Election, SearchControls } from '@pb/model';
import { audit } from './audit.js';
import type { AxiomId } from './axioms.js';
import type { Audited, AxiomOptions } from './subject.js';
import type { Verdict } from './verdict.js';

type Check = (
  election: Election,
  outcome: Audited,
  options?: AxiomOptions & SearchControls,
) => Promise<Verdict>;

function checkOf(axiom: AxiomId): Check {
  return async (election, outcome, options) =>
    (await audit(election, outcome, { ...options, axioms: [axiom] }))[axiom] as Verdict;
}

/** The winners fit in the budget (section 2). */
export const checkFeasibility: Check = checkOf('feasibility');
/** Definition 10. */
export const checkExhaustiveness: Check = checkOf('exhaustiveness');
/** Justified representation. */
export const checkJr: Check = checkOf('jr');
/** Proportional justified representation. */
export const checkPjr: Check = checkOf('pjr');
/** Extended justified representation (Definitions 2 to 4). */
export const checkEjr: Check = checkOf('ejr');
/** EJR up to one project (Definition 5). */
export const checkEjrUpToOne: Check = checkOf('ejr1');
/** EJR+, for approval ballots under the cost utility. */
export const checkEjrPlus: Check = checkOf('ejr+');
/** Full justified representation (Definition 11). */
export const checkFjr: Check = checkOf('fjr');
/** The core (Definition 7). */
export const checkCore: Check = checkOf('core');
/** The α-core (Definition 8), for the option `alpha`. */
export const checkAlphaCore: Check = checkOf('alpha-core');
/** Priceability (Definition 9), with a price system where it holds. */
export const checkPriceability: Check = checkOf('priceability');
/** Priceability in which no loser's supporters could buy it with their largest payments or leftovers. */
export const checkStablePriceability: Check = checkOf('stable-priceability');
/** Proportionality for solid coalitions (Definition 13). */
export const checkPsc: Check = checkOf('psc');
/** No feasible outcome is better for someone and worse for nobody. */
export const checkParetoOptimality: Check = checkOf('pareto');
