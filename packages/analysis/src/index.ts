export type { BreakdownRow } from './breakdown.js';
export {
  compareOutcomes,
  type Comparison,
  type LabelledOutcome,
  type OutcomeStatistics,
  type Preference,
} from './compare.js';
export { explainOutcome, type ExplainOptions } from './explain.js';
export type {
  Band,
  Explanation,
  LossReason,
  Note,
  ProjectExplanation,
  Purchase,
  RoundExplanation,
  SupporterMoney,
} from './explanation.js';
export { explainBallot, explainVoter, type VoterExplanation } from './voter.js';
