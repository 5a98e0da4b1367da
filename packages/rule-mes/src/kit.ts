// For other rules in which voters pay out of equal shares.
export { completed, type CompletionOptions } from './completions.js';
export { COMPLETIONS } from './options.js';
export type { BalancesLeft } from './perturbation.js';
