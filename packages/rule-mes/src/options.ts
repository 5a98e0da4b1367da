import type { Add1Options, RuleOptions, Start } from '@pb/model';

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

export interface EqualSharesOptions extends RuleOptions, Add1Options {
  /** Default: `add1u`. */
  readonly completion?: Completion;
  /** Take greedy's outcome instead if more voters prefer it. */
  readonly comparison?: boolean;
  /** Balances default to equal shares of what the given winners leave, and must not exceed it. */
  readonly start?: Start;
}
