export type { BreakdownRow } from './breakdown.js';
export {
  compareOutcomes,
  type Comparison,
  type LabelledOutcome,
  type OutcomeStatistics,
  type Preference,
} from './compare.js';
export {
  type Explanation,
  explainOutcome,
  type ExplainOptions,
  type RoundExplanation,
} from './explain.js';
export type { LossReason, ProjectExplanation } from './projects.js';
export type { Band, Purchase } from './purchase.js';
export type { SupporterMoney } from './replay.js';
export { explainVoter, type VoterExplanation } from './voter.js';
