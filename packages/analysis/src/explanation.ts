// What an explanation holds.
import type { Phrase, Value } from '@pb/language';
import type { Fraction, Money, Payment, ProjectStatus, Round } from '@pb/model';

/** Some supporters of like wealth, with their mean balance and payment. For charts, so in doubles. */
export interface Band {
  readonly voters: number;
  readonly balance: number;
  readonly payment: number;
}

export interface Payers {
  readonly voters: number;
  readonly total: Fraction;
}

/** How voters paid for a project. */
export interface Purchase {
  /** What a supporter owed for each point. Where the rule names no price, the mean of what they paid. */
  readonly price: Fraction;
  /** cost / price: the points of supporters who pay in full that would cover the cost alone. */
  readonly effectiveVotes: Fraction;
  /** Under Equal Shares: the next best projects that were affordable in this round, best first. */
  readonly rivals: readonly { readonly project: string; readonly effectiveVotes: Fraction }[];
  readonly paidInFull: Payers;
  readonly paidAllTheyHad: Payers;
  readonly hadNothing: number;
  /** Supporters who had money, but of whom the rule asked none. */
  readonly notAsked?: number;
  /** Voters who helped to pay, though they did not support it. */
  readonly helpers?: Payers;
  /** The supporters before the round, poorest first. */
  readonly bands: readonly Band[];
}

/**
 * What became of the money of one project's supporters, if they did not buy it. All figures but
 * the last are of one moment: the end of the rule's own rounds or, where those can go on until the
 * budget is spent, the round after which the project no longer fitted.
 */
export interface SupporterMoney {
  /** Their shares, and what they had earned by then. */
  readonly started: Fraction;
  /** What they paid for winners, most first. */
  readonly takenBy: readonly Payment[];
  readonly left: Fraction;
  /** The cost less what is left. */
  readonly shortfall: Fraction;
  /**
   * The greatest part of its cost that its supporters could have paid in any round of Equal Shares
   * at that round's ρ, or in the end with all they had left. It does not tell what it would have
   * taken to win.
   */
  readonly effectiveSupport: Fraction;
}

export interface RoundExplanation extends Round {
  /** From 1. */
  readonly round: number;
  readonly budgetLeft: Money;
  /** In one of the rule's own rounds, if voters pay. */
  readonly purchase?: Purchase;
  /** The same for a round of a completion. */
  readonly paidInCompletion?: Purchase;
  /** Why this project won, in a sentence. */
  readonly phrase?: Phrase;
}

export type LossReason =
  | 'withdrawn'
  | 'no-supporters'
  | 'below-threshold'
  | 'excluded'
  | 'over-cap'
  | 'completed-by-reserve'
  | 'partly-funded'
  | 'paid-from-outside'
  | 'short-of-money'
  | 'did-not-fit'
  | 'not-chosen';

export interface ProjectExplanation {
  readonly project: string;
  readonly status?: ProjectStatus;
  /** The round that funded it, from 1, or why none did. */
  readonly round?: number;
  readonly reason?: LossReason;
  /** The paragraphs in English. */
  readonly text: string;
  /** For a resident: the outcome with its one reason, and then the details, one moment in each. */
  readonly paragraphs?: readonly Value[];
  /** Under a rule in which voters pay, unless its supporters bought it. */
  readonly money?: SupporterMoney;
}

/** What a reader needs to know once: where the share comes from, or why the count changes its ways. */
export interface Note {
  /** It belongs before this round. One more than the last is the end. */
  readonly round: number;
  readonly text: string;
  readonly phrase: Phrase;
}

export interface Explanation {
  readonly rounds: readonly RoundExplanation[];
  /** In the order of the election. */
  readonly projects: readonly ProjectExplanation[];
  readonly notes?: readonly Note[];
}
