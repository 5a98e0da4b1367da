// What a rule says of itself, so that no other code has to know it by name.
import type { Wording } from '../errors.js';
import type { Rule } from './rule.js';

/** The values of a rule's options by their keys. Numbers are exact texts. */
export type RuleSettings = Readonly<Record<string, unknown>>;

/** Its words are the messages `option.KEY` and `option.KEY.help`, and `option.KEY.VALUE` for each choice. */
export interface RuleOption {
  readonly key: string;
  readonly kind: 'choice' | 'number' | 'part' | 'switch' | 'text';
  /** The first is the default. */
  readonly choices?: readonly string[];
  readonly default?: string | boolean;
  /** Whether it has an effect, given the options listed before it. Default: always. */
  readonly appliesTo?: (settings: RuleSettings) => boolean;
}

/** What workflows may rely on. One that is left out is false, which is always safe. */
export interface RuleTraits {
  /** Voters pay for the winners, and the outcome has their `payments`. */
  readonly hasPayments?: boolean;
  /** A count can take exponential time, so nothing recounts by the dozen unless it is asked to. */
  readonly isSearch?: boolean;
  /** It chooses whole sets, and records only one rival in a tie. */
  readonly choosesSets?: boolean;
  /** Its outcome is one best set: the first of the best in the order of the tie-break. */
  readonly isOptimum?: boolean;
  /** It goes down the projects in the order of their points. */
  readonly followsVotes?: boolean;
  /** A winner would also win at any lower cost. */
  readonly isMonotoneInCost?: boolean;
  /** A winner would also win with further voters who back it alone. */
  readonly isMonotoneInVotes?: boolean;
}

/**
 * How the rounds of one phase are told, by the ids of messages. These may use the project's `support`,
 * `voters` and `cost`, `hasPoints`, and for a loser or a note what is `left`.
 */
export interface Phase {
  /** Why a project won. */
  readonly won?: string;
  /** Why a project lost that no longer fitted after a `round` of this phase. */
  readonly lost?: string;
  /** Why one lost that would still fit at the end. */
  readonly stopped?: string;
  /** Said once, where a count changes to this phase. */
  readonly note?: string;
  /** It spends what another rule has left, unless it is the rule itself. These messages then apply. */
  readonly asCompletion?: Pick<Phase, 'won' | 'lost'>;
  /** No voter pays in it. */
  readonly isUnpaid?: boolean;
  /** Tied projects that win one after the other, at one ρ if there is any, may do so in any order. */
  readonly tiesCommute?: boolean;
}

export interface MethodContext {
  /** Whether ballots give projects different numbers of points. */
  readonly hasPoints: boolean;
  readonly currency?: string;
}

/** A rule's package exports one from its entry `/descriptor`, which does not load the rule. */
export interface RuleDescriptor {
  /** The value of `--rule`. The rule's words are the messages `rule.ID` and `rule.ID.summary`. */
  readonly id: string;
  /** Beyond those of a regulation, which every rule takes. */
  readonly options: readonly RuleOption[];
  readonly traits?: (settings: RuleSettings) => RuleTraits;
  /** By the `phase` of its rounds. */
  readonly phases: Readonly<Record<string, Phase>>;
  /** What its rounds hold beyond `project`, `phase` and `tiedWith`. They are published. */
  readonly roundFields?: Readonly<Record<string, 'fraction' | 'fractions' | 'count'>>;
  /** The sentences of a regulation that follow its summary. */
  readonly method?: (settings: RuleSettings, context: MethodContext) => Wording[];
  /** The messages that `@pb/language` has not: ICU texts by language and id. English is needed. */
  readonly messages?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly load: (settings: RuleSettings) => Promise<Rule>;
}
