export { equalShares } from './equal-shares.js';
export type { Completion, EqualSharesOptions } from './options.js';
export type { Add1Summary, Comparison, EqualSharesOutcome, EqualSharesRound } from './outcome.js';
