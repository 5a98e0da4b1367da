import { optionError, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import type { BallotRules } from '@pb/pabulib-io';
import { readNumber } from '@pb/pabulib-io/kit';
import type { SettingsInput } from '../option-spec.js';

export function splitLimit(text: string): [key: string, value: string] {
  const [, key, value = ''] =
    /^\s*(m(?:in|ax)_(?:length|sum_cost|points|sum_points))\s*=(.*)$/.exec(text) ?? [];
  const reading = readNumber(value);
  if ('decimal' in reading) return [key, reading.decimal];
  throw optionError(phrase('regulation.badLimit', { text: quote(text) }));
}

/** The part of the settings that a reader needs: a repeat is gone once the file is read. */
export function ballotRulesOf({
  beyondLimits,
  repeatedProject,
  repeatedVoter,
  weights,
  limits,
}: SettingsInput): BallotRules {
  const pairs = (limits as readonly string[] | undefined)?.map(splitLimit);
  return {
    beyondLimits,
    repeatedProject,
    repeatedVoter,
    weights,
    limits: pairs && Object.fromEntries(pairs),
  } as BallotRules;
}
