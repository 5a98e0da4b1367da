import type { RuleSource } from '@pb/choices';
import { type Procedure, procedureOf } from '@pb/choices/internal';
import {
  type Controls,
  type Election,
  LimitError,
  type Numeric,
  type Outcome,
  type RuleOptions,
} from '@pb/model';
import { Deadline } from '@pb/model/kit';
import { electionFor } from '../count/as-counted.js';
import { loadRule } from '../count/load-rule.js';
import type { CountResult } from '../count/result.js';

export interface MarginsRequest extends Controls, RuleSource {
  /** In seconds, for all the projects that are asked about. Default: 300. */
  readonly timeLimit?: Numeric;
}

export interface Recounter {
  readonly procedure: Procedure;
  /** As the rule saw it. */
  readonly election: Election;
  /** Counts a changed one by the same rule. It throws a `LimitError` once time has run out. */
  readonly recount: (changed: Election, message: string, options?: RuleOptions) => Promise<Outcome>;
}

export async function recounterOf(
  given: Election,
  result: CountResult,
  { timeLimit = 300, ...controls }: MarginsRequest,
): Promise<Recounter> {
  const procedure = procedureOf(result.settings, controls);
  const deadline = new Deadline({ ...controls, timeLimit });
  const rule = await loadRule(procedure);
  return {
    procedure,
    election: await electionFor(given, { ...procedure, budget: result.budget }),
    async recount(changed, message, more) {
      deadline.pulse(() => ({ message }));
      if (deadline.secondsLeft === 0) throw new LimitError('time ran out');
      const options = { signal: controls.signal, timeLimit: deadline.secondsLeft };
      const outcome = await rule(changed, { ...more, ...options });
      if ('optimal' in outcome && !outcome.optimal) throw new LimitError('time ran out');
      return outcome;
    },
  };
}

export async function inTime<Value>(search: () => Promise<Value>): Promise<Value | 'unknown'> {
  try {
    return await search();
  } catch (error) {
    if (error instanceof LimitError) return 'unknown';
    throw error;
  }
}
