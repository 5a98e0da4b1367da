import type { ComparisonStep } from './outcome.js';

/** @deprecated Renamed to `ComparisonStep`. */
export type Comparison = ComparisonStep;
