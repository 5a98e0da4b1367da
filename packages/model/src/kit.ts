// The parts that rules, readers and audits are built from.
export { numericOption, sumMoney } from './amounts.js';
export { codeBalances, type CodedBalances } from './balances.js';
export { BallotBuilder } from './ballot-builder.js';
export type { Constraints } from './constraints.js';
export { candidatesOf, type Contest, prepareContest, supportersNeeded } from './contest.js';
export {
  counted,
  escapeControls,
  formatMoney,
  formatNumber,
  formatPercent,
  projectLabel,
} from './display.js';
export { statesPoints, toAttributes } from './election.js';
export { oneOf, quote, withPlace } from './errors.js';
export { compareRatios, overCommonDenominator, type Ratio } from './fraction.js';
export { IntList } from './int-list.js';
export { approximateRatio, compareIntegers, gcd, lcm, sumOf } from './integers.js';
export { LazyMinimum } from './lazy-minimum.js';
export { countPreferences } from './preference.js';
export { levelsOf, type Profile, profileOf, type Supporters } from './profile.js';
export { Selection } from './selection.js';
export { DEFAULT_TIE_BREAK, TIE_CRITERIA } from './tie-breaking.js';
export { UTILITIES } from './utility.js';
export { createPulse } from './work.js';
export { Deadline, Pace, type Search } from './deadline.js';
export {
  beatsOnTieBreak,
  costOf,
  idsOf,
  inRankOrder,
  utilitiesOf,
  votersOf,
} from './project-sets.js';
export { add1Settings, limitRecounts } from './add1-options.js';
export { CHUNK, inChunks } from './chunks.js';
export { type Backer, Wallets } from './wallets.js';
export { sha256Of } from './sha256.js';
export { Kernel } from './kernel.js';
export type { Handle, Workspace } from './workspace.js';
export { equalShareOf } from './share.js';
export { withVoters } from './select-voters.js';
