// What the other packages of this repository share. It promises nothing to anyone else.
export type { RuleSettings } from './counting/descriptor.js';
export {
  type Awards,
  awardsOf,
  type Funding,
  fundingOf,
  isFunded,
  PROJECT_STATUSES,
} from './counting/funding.js';
export { hasTerms, statesPayments } from './counting/payments.js';
export { phaseOf, PHASES } from './counting/phases.js';
export {
  ADD1_OPTIONS,
  choice,
  COMPARISON,
  describeCompletion,
  describeMisfit,
  describeUtility,
  NO_COMPLETION,
  TIME_LIMIT,
  UTILITY,
} from './counting/rule-options.js';
export { missedThreshold } from './counting/thresholds.js';
export type { Wording } from './errors.js';
