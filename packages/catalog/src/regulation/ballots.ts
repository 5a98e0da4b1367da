import { type Election, OptionError } from '@pb/model';
import { profileOf, quote } from '@pb/model/kit';
import type { BallotRules, SetAsideReason } from '@pb/pabulib-io';
import { readNumber, setAsideIn } from '@pb/pabulib-io/kit';
import type { SettingsInput } from '../option-spec.js';

/** `cast` is `valid` and all that were set aside. Blank ballots are among the valid ones. */
export interface BallotTotals {
  readonly cast: number;
  readonly valid: number;
  readonly blank: number;
  readonly setAside: Readonly<Partial<Record<SetAsideReason, number>>>;
}

export function ballotTotals(election: Election): BallotTotals {
  const blank = profileOf(election, 'points').blankVoters;
  const setAside = setAsideIn(election);
  const valid = election.voters.count;
  return { cast: Object.values(setAside).reduce((a, b) => a + b, valid), valid, blank, setAside };
}

export function splitLimit(text: string): [key: string, value: string] {
  const [, key, value = ''] =
    /^\s*(m(?:in|ax)_(?:length|sum_cost|points|sum_points))\s*=(.*)$/.exec(text) ?? [];
  const reading = readNumber(value);
  if ('decimal' in reading) return [key, reading.decimal];
  throw new OptionError(
    `--limit takes min_ or max_ with length, sum_cost, points or sum_points, and a number, as in max_length=3; not ${quote(text)}`,
  );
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
