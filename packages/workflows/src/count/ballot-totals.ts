import type { Election } from '@pb/model';
import { profileOf } from '@pb/model/kit';
import type { SetAsideReason } from '@pb/pabulib-io';
import { setAsideIn } from '@pb/pabulib-io/kit';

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
