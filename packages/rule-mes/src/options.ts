import type { Numeric, RuleOptions, Start } from '@pb/model';

export const COMPLETIONS = [
  'none',
  'add1',
  'add1u',
  'greedy',
  'phragmen',
  'perturbation',
  'perturbation-cost',
] as const;

/** How to spend what Equal Shares leaves (section 3.4). `add1u` is Add1, then greedy. */
export type Completion = (typeof COMPLETIONS)[number];

export interface EqualSharesOptions extends RuleOptions {
  /** Default: `add1u`. */
  readonly completion?: Completion;
  /** What Add1 adds to every share at each step. Default: 1. */
  readonly increment?: Numeric;
  /**
   * Add1 always stops before a step that overspends, and when all is funded. With `exhaustive`,
   * the default, it also stops when nothing more fits.
   */
  readonly add1Stop?: 'exhaustive' | 'overspend';
  /** `whole` rounds Add1's first share down to a whole amount. Default: `exact`. */
  readonly add1Start?: 'exact' | 'whole';
  /** Take greedy's outcome instead if more voters prefer it. */
  readonly comparison?: boolean;
  /** Balances default to equal shares of what the given winners leave, and must not exceed it. */
  readonly start?: Start;
}
