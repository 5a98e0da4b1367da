export { type Money, type Numeric, toFraction, toMoney } from './numbers/amounts.js';
export type { Cap } from './counting/constraints.js';
export {
  type BallotInput,
  createElection,
  type ElectionInput,
  type ProjectInput,
  type VoterInput,
  withBudget,
  withMeta,
} from './election/create-election.js';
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
} from './election/election.js';
export { InputError, LimitError, OptionError, PbError, type Place } from './errors.js';
export { Fraction } from './numbers/fraction.js';
export type {
  Balances,
  Outcome,
  Payment,
  Round,
  Rule,
  RuleOptions,
  Start,
  Tie,
} from './counting/rule.js';
export { type Tally, tally } from './election/tally.js';
export type { TieBreak, TieCriterion } from './counting/tie-breaking.js';
export type { Utility, UtilityFunction } from './election/utility.js';
export type { Controls, Progress } from './runtime/controls.js';
export type { SearchControls } from './runtime/deadline.js';
export type { Add1Summary } from './counting/add1.js';
export type { PaidRound } from './counting/payments.js';
export type { Add1Options } from './counting/add1-options.js';
export { outcomeFromPlain, outcomeToPlain, type PlainOutcome } from './counting/plain-outcome.js';
export type { Phase, RuleDescriptor, RuleOption, RuleTraits } from './counting/descriptor.js';
export type { ProjectStatus } from './counting/funding.js';
