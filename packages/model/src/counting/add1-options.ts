import { type Numeric, numericOption } from '../numbers/amounts.js';
import { LimitError, oneOf, OptionError } from '../errors.js';
import type { Fraction } from '../numbers/fraction.js';

/** The options of completion by varying the budget (section 3.4). */
export interface Add1Options {
  /** What Add1 adds to every share at each step. Default: 1. */
  readonly increment?: Numeric;
  /**
   * Add1 always stops before a step that overspends, and when all is funded. With `exhaustive`,
   * the default, it also stops when nothing more fits.
   */
  readonly add1Stop?: 'exhaustive' | 'overspend';
  /** `whole` rounds Add1's first share down to a whole amount. Default: `exact`. */
  readonly add1Start?: 'exact' | 'whole';
}

export function add1Settings(options: Add1Options): {
  increment: Fraction;
  stop: 'exhaustive' | 'overspend';
  start: 'exact' | 'whole';
} {
  const increment = numericOption('the increment', options.increment ?? 1n);
  if (increment.sign === 0)
    throw new OptionError('the increment must be above 0', { id: 'settings.noIncrement' });
  return {
    increment,
    stop: oneOf('add1-stop', options.add1Stop ?? 'exhaustive', ['exhaustive', 'overspend']),
    start: oneOf('add1-start', options.add1Start ?? 'exact', ['exact', 'whole']),
  };
}

/** Steps that are passed over by proof do not count towards this. */
const MAX_RECOUNTS = 100_000;

export function limitRecounts(recounts: number): void {
  if (recounts <= MAX_RECOUNTS) return;
  throw new LimitError(
    `Add1 has not ended within the limit of ${MAX_RECOUNTS} recounts; use a larger increment`,
  );
}
