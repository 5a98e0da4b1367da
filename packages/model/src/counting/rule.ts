import type { Money, Numeric } from '../numbers/amounts.js';
import type { Cap } from './constraints.js';
import type { Election } from '../election/election.js';
import type { Fraction } from '../numbers/fraction.js';
import type { TieBreak } from './tie-breaking.js';
import type { Thresholds } from './thresholds.js';
import type { Utility } from '../election/utility.js';
import type { Controls } from '../runtime/controls.js';

/** The options that every rule takes. */
export interface RuleOptions extends Controls, Thresholds {
  /** Default: `cost`. */
  readonly utility?: Utility;
  /** Default: lower cost, then more supporters, then file order. */
  readonly tieBreak?: TieBreak;
  /** A project that would take its group past a cap is out, as one that a winner excludes is. */
  readonly caps?: readonly Cap[];
  /** Groups of project ids. At most one project of each group is funded. */
  readonly exclusive?: readonly (readonly string[])[];
}

/** The funding of one project. */
export interface Round {
  readonly project: string;
  /** The rule or completion that chose it, or `given` if the count started with it. */
  readonly phase: string;
  /** The projects that were as good, and lost on the tie-break. */
  readonly tiedWith: readonly string[];
}

export interface Tie {
  readonly chosen: string;
  /** All that were tied, in tie-break order. */
  readonly projects: readonly string[];
}

/** What a rule decided. `JSON.stringify` writes it exactly. */
export interface Outcome<RoundType extends Round = Round> {
  readonly rule: string;
  /** Project ids, in the order funded. */
  readonly winners: readonly string[];
  readonly cost: Money;
  /** One for each winner, in the same order. */
  readonly rounds: readonly RoundType[];
  /** Every tie that was broken, in the order met. */
  readonly ties: readonly Tie[];
  /** A project that what was left and a reserve pay for together. It is in neither `winners` nor `cost`. */
  readonly reserve?: {
    readonly project: string;
    readonly fromBudget: Money;
    readonly fromReserve: Money;
  };
  /** A project that gets what was left, as a part of its cost. It is in neither, too. */
  readonly partial?: { readonly project: string; readonly fromBudget: Money };
  /** Projects that other money pays for. They are in neither, too. */
  readonly outside?: readonly string[];
  /** Under a rule in which voters pay: what each started with. Default: nothing. */
  readonly share?: Fraction;
  /** Under such a rule: what one voter paid, in the order of the rounds. Explanations follow it. */
  readonly payments?: (voter: string) => Payment[];
}

export interface Payment {
  readonly project: string;
  readonly amount: Fraction;
}

/** An amount for each voter: a list in the order of the voters, or by voter id. */
export type Balances =
  readonly Numeric[] | Readonly<Record<string, Numeric>> | ReadonlyMap<string, Numeric>;

/** A state to continue from. */
export interface Start {
  /** Projects that are funded already. Their cost counts against the budget. */
  readonly winners?: readonly string[];
  /** The money that each voter holds. */
  readonly balances?: Balances;
}

export type Rule<Options extends RuleOptions = RuleOptions, Result extends Outcome = Outcome> = (
  election: Election,
  options?: Options,
) => Result | Promise<Result>;
