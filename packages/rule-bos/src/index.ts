export { type BosOptions, type BosOutcome, boundedOverspending } from './bounded-overspending.js';
export type { BosRound } from './count.js';
