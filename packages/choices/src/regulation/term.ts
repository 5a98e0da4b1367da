// What a regulation's option says of itself.
import type { Phrase, Value } from '@pb/language';
import type { Election } from '@pb/model';
import type { OptionDefinition } from '../option.js';

/** The steps of a count, in their order. The rule comes after `projects`. */
export type Stage = 'ballots' | 'projects' | 'leftover' | 'ties';

export interface Term<Written = never, Typed = unknown> extends OptionDefinition {
  readonly stage: Stage;
  /** From the form that settings keep to the one that a count takes. */
  read(written: Written): Typed;
  /** Its sentences in a regulation. Default: for a choice its meaning, and otherwise none. */
  method?(value: Typed, election: Election): (Phrase | false)[];
  /** Its value in words, where the written one is code. */
  show?(value: Typed): Value;
}

export const term = <Written, Typed>(own: Term<Written, Typed>): Term<Written, Typed> => own;
export const same = <Value>(value: Value): Value => value;
