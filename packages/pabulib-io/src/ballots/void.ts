// Ballots that are set aside by their voters' ids, as after a dispute.
import { inputError, phrase } from '@pb/language';
import type { Election } from '@pb/model';
import { withVoters } from '@pb/model/kit';
import { withSetAside } from '../history.js';
import { faultyVotersOf, hasWeightsApplied, weightsIn, withTallies } from './valid-ballots.js';

/** The id without what tells a row's copies, or a voter's repeated ballots, apart. */
export function personOf(id: string): string {
  return id.endsWith(')') ? id.replace(/( \((copy \d+|line .+|\d+)\))+$/, '') : id;
}

/**
 * @param weights The column that says how many voters each row stands for.
 * @returns With those of the ids that it has, or has set aside already.
 */
export function withoutVoters(
  election: Election,
  ids: ReadonlySet<string>,
  weights?: string,
): { election: Election; found: string[] } {
  const faulty = faultyVotersOf(election);
  const found = faulty.filter((id) => ids.has(id));
  const [kept, gone]: number[][] = [[], []];
  for (let voter = 0; voter < election.voters.count; voter++) {
    const id = election.voters.id(voter);
    const named = [id, personOf(id)].filter((own) => ids.has(own));
    found.push(...named);
    (named.length > 0 ? gone : kept).push(voter);
  }
  if (gone.length === 0) return { election, found };
  if (kept.length === 0) throw inputError(phrase('void.all'));
  const sizes =
    weights === undefined || hasWeightsApplied(election, weights)
      ? []
      : weightsIn(election, weights);
  const rest = withVoters(election, kept);
  const voters = { ...rest.voters, faulty };
  return {
    election: withSetAside(
      withTallies({ ...rest, voters }),
      gone.map((voter) => ['void', sizes[voter] ?? 1]),
    ),
    found,
  };
}
