import { Fraction } from '../numbers/fraction.js';
import type { Election } from './election.js';

/**
 * The election with further voters, who each support one project and no other.
 *
 * @param points What each gives it, if ballots have points.
 */
export function withMoreVoters(
  election: Election,
  count: number,
  project: number,
  points = Fraction.ONE,
): Election {
  const { voters, ballots } = election;
  const extended = (items: Int32Array, value: number): Int32Array => {
    const own = new Int32Array(items.length + count);
    own.set(items);
    return own.fill(value, items.length);
  };
  const offsets = extended(ballots.offsets, 0);
  for (let voter = voters.count; voter < voters.count + count; voter++)
    offsets[voter + 1] = offsets[voter] + 1;
  const known = ballots.pointValues.findIndex((value) => value.equals(points));
  return Object.freeze({
    ...election,
    ballots: {
      offsets,
      projects: extended(ballots.projects, project),
      pointCodes:
        ballots.pointCodes &&
        extended(ballots.pointCodes, known < 0 ? ballots.pointValues.length : known),
      pointValues: known < 0 ? [...ballots.pointValues, points] : ballots.pointValues,
    },
    voters: {
      count: voters.count + count,
      columns: [],
      // No file can hold an id with a NUL.
      id: (voter: number) => (voter < voters.count ? voters.id(voter) : `\0${voter}`),
      attribute: () => '',
    },
  });
}
