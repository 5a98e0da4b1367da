export {
  type GcrCompletion,
  type GcrOptions,
  type GcrOutcome,
  type GcrStep,
  greedyCohesive,
} from './greedy-cohesive.js';
export type { Valuation } from './monotone.js';
