export { LIMITS } from './limits.js';
export { type DecimalMark, type Reading, readNumber } from './numbers.js';
export { officialWinners } from './official.js';
export { type FileContent, parsePabulib } from './parse.js';
export {
  type Allowance,
  ALLOWANCES,
  describeProblem,
  type Problem,
  type ReadOptions,
} from './problems.js';
export type { WriteOptions } from './tables.js';
export { writePabulib } from './write.js';
