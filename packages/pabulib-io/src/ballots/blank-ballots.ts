import { inputError, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { LIMITS } from '../limits.js';

/** With so many more voters, whose ballots are blank and of whom nothing is known. */
export function withBlankBallots(election: Election, added: number): Election {
  if (added === 0) return election;
  const { voters, ballots } = election;
  const count = voters.count + added;
  if (count > LIMITS.voters)
    throw inputError(phrase('file.tooManyVoters', { limit: LIMITS.voters }));
  let prefix = 'blank-';
  for (let voter = 0; voter < voters.count; voter++)
    while (voters.id(voter).startsWith(prefix)) prefix += '-';
  const offsets = new Int32Array(count + 1).fill(ballots.offsets[voters.count]);
  offsets.set(ballots.offsets.subarray(0, voters.count));
  return Object.freeze({
    ...election,
    ballots: { ...ballots, offsets },
    voters: {
      count,
      columns: voters.columns,
      id: (voter: number) =>
        voter < voters.count ? voters.id(voter) : `${prefix}${voter - voters.count + 1}`,
      attribute: (voter: number, name: string) =>
        voter < voters.count ? voters.attribute(voter, name) : '',
    },
  });
}
