// The parts that rules, readers and audits are built from.
export { numericOption, sumMoney } from './numbers/amounts.js';
export { codeBalances, type CodedBalances } from './counting/coded-balances.js';
export { BallotBuilder } from './election/ballot-builder.js';
export type { Constraints } from './counting/constraints.js';
export { type Contest, prepareContest } from './counting/contest.js';
export { candidatesOf, supportersNeeded } from './counting/thresholds.js';
export {
  type Backer,
  counted,
  formatMoney,
  formatNumber,
  formatPercent,
  projectLabel,
  Wallets,
} from './deprecated.js';
export { escapeControls } from './escape-controls.js';
export { requireElection, statesPoints, toAttributes } from './election/election.js';
export { oneOf, quote, withPlace } from './errors.js';
export {
  compareRatios,
  overCommonDenominator,
  type Ratio,
  roughRatio,
} from './numbers/fraction.js';
export { IntList } from './numbers/int-list.js';
export { approximateRatio, compareIntegers, gcd, lcm, sumOf } from './numbers/integers.js';
export { LazyMinimum } from './counting/lazy-minimum.js';
export { countPreferences } from './election/preference.js';
export { levelsOf, type Profile, profileOf, type Supporters } from './election/profile.js';
export { Selection } from './counting/selection.js';
export { DEFAULT_TIE_BREAK, TIE_CRITERIA } from './counting/tie-breaking.js';
export { UTILITIES } from './election/utility.js';
export { createPulse } from './runtime/controls.js';
export { Deadline, Pace, type Search } from './runtime/deadline.js';
export {
  beatsOnTieBreak,
  costOf,
  idsOf,
  inRankOrder,
  utilitiesOf,
  votersOf,
} from './counting/project-sets.js';
export { add1Settings, limitRecounts } from './counting/add1-options.js';
export { CHUNK, inChunks } from './runtime/chunks.js';
export { type SupporterGroup, ExactBalances } from './counting/exact-balances.js';
export { sha256Of } from './runtime/sha256.js';
export { Kernel } from './runtime/kernel.js';
export type { Handle, Workspace } from './runtime/workspace.js';
export { equalShareOf } from './election/share.js';
export { withVoters } from './election/select-voters.js';
export { type Add1Rule, type RangeBound, runAdd1 } from './counting/add1.js';
export { followShare, paymentIn, type Stake, stakesOf } from './counting/payments.js';
export { withMoreVoters } from './election/more-voters.js';
export { warnOfMisspelt } from './counting/misspelt.js';
