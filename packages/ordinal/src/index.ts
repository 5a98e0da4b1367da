export {
  lexicographicEqualShares,
  type LexicographicOptions,
  type LexicographicOutcome,
} from './lexicographic-equal-shares.js';
export type { LexicographicRound } from './lexicographic-count.js';
export { lexicographicGcr, lexicographicUtility } from './lexicographic-gcr.js';
export { type Scoring, withPositionalScores } from './positional.js';
