import type { Phrase } from '@pb/language';
import type { Fraction } from '@pb/model';
import type { AxiomId } from './axioms.js';
import type { PriceSystem } from './price-system.js';

/** The proof of a violation. `recheckWitness` confirms it without any search. */
export interface Witness {
  /** T: the projects that the voters could have had. */
  readonly projects: readonly string[];
  /** S: the voters who were short-changed. */
  readonly voters: readonly string[];
  /** For priceability: a weight for each of `projects`, under which no payments can add up. */
  readonly weights?: readonly Fraction[];
}

export interface Verdict {
  /** `unknown` means that time ran out or, for priceability, that the solver cannot be loaded. */
  readonly verdict: 'holds' | 'violated' | 'unknown' | 'not-applicable';
  /** Always `exact`: what the solver proposes is proved in fractions. */
  readonly basis: 'exact' | 'solver';
  /** The utility under which it was decided. */
  readonly utility: string;
  /** The verdict in words that a resident understands. It names no voter. */
  readonly explanation: string;
  /** The same, to be said in any language. */
  readonly phrase?: Phrase;
  readonly witness?: Witness;
  /** The axiom whose verdict settled this one. */
  readonly impliedBy?: AxiomId;
  /** Where priceability or stable priceability holds. */
  readonly priceSystem?: PriceSystem;
}

/** A witness with projects and groups by position. */
export interface Violation {
  readonly projects: readonly number[];
  readonly groups: readonly number[];
  readonly weights?: readonly Fraction[];
}

/** What a check finds, before it is put into words. */
export type Finding =
  | { readonly verdict: 'holds'; readonly priceSystem?: PriceSystem }
  | { readonly verdict: 'violated'; readonly violation: Violation }
  | { readonly verdict: 'unknown'; readonly reason?: Phrase }
  | { readonly verdict: 'not-applicable'; readonly reason: Phrase };

export function findingOf(violation: Violation | undefined): Finding {
  return violation ? { verdict: 'violated', violation } : { verdict: 'holds' };
}
