export { LIMITS } from './limits.js';
export { type MergeOptions, mergeElections, type Part } from './merge.js';
export { writeForPabulib } from './submission/write.js';
export { type ValidateOptions, validatePabulib, type Validation } from './read/validate.js';
export { officialWinners } from './official.js';
export { type FileContent, parsePabulib } from './read/parse.js';
export {
  type Allowance,
  ALLOWANCES,
  allowedIn,
  describeProblem,
  type Problem,
  type ReadOptions,
} from './problems.js';
export type { WriteOptions } from './write/tables.js';
export { writePabulib } from './write/write.js';
export type { BallotRules } from './ballots/rules.js';
export type { SetAsideReason, Transfer } from './history.js';
