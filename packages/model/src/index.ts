export { type Money, type Numeric, toFraction, toMoney } from './amounts.js';
export type { Cap } from './constraints.js';
export {
  type BallotInput,
  createElection,
  type ElectionInput,
  type ProjectInput,
  type VoterInput,
  withBudget,
  withMeta,
} from './create-election.js';
export {
  type Attributes,
  BALLOT_TYPES,
  type BallotEntry,
  ballotOf,
  type BallotTable,
  type BallotType,
  type Election,
  type Project,
  projectIndex,
  voterIndex,
  type VoterTable,
} from './election.js';
export { InputError, LimitError, OptionError, PbError, type Place } from './errors.js';
export { Fraction } from './fraction.js';
export type { Balances, Outcome, Payment, Round, Rule, RuleOptions, Start, Tie } from './rule.js';
export { type Tally, tally } from './tally.js';
export type { TieBreak, TieCriterion } from './tie-breaking.js';
export type { Utility, UtilityFunction } from './utility.js';
export type { Controls, Progress } from './work.js';
export type { SearchControls } from './deadline.js';
export type { Add1Options } from './add1-options.js';
