export { equalShares } from './equal-shares.js';
export type { Completion, EqualSharesOptions } from './options.js';
export type { Add1Summary } from '@pb/model';
export type { Comparison } from './deprecated.js';
export type { ComparisonStep, EqualSharesOutcome, EqualSharesRound } from './outcome.js';
