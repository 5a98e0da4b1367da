export { type BosOptions, boundedOverspending } from './bounded-overspending.js';
export type { BosRound } from './count.js';
