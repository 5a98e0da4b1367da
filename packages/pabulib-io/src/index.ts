export { LIMITS } from './limits.js';
export { type MergeOptions, mergeElections, type Part } from './merge.js';
export { writeForPabulib } from './submission/write.js';
export { type ValidateOptions, validatePabulib, type Validation } from './validate.js';
export { officialWinners } from './official.js';
export { type FileContent, parsePabulib } from './parse.js';
export {
  type Allowance,
  ALLOWANCES,
  allowedIn,
  describeProblem,
  type Problem,
  type ReadOptions,
} from './problems.js';
export type { WriteOptions } from './tables.js';
export { writePabulib } from './write.js';
export type { BallotRules, SetAsideReason } from './ballot-rules.js';
