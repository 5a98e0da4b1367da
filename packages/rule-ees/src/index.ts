export type { EesRound } from './count.js';
export {
  type EesCompletion,
  type EesOptions,
  type EesOutcome,
  exactEqualShares,
} from './exact-equal-shares.js';
