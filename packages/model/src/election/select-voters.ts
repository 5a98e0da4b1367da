import type { Election } from './election.js';

/**
 * The election among these voters, by position. One who is listed several times votes so often.
 *
 * @param idOf The id of the voter at a place in the list, if it is not to stay.
 */
export function withVoters(
  election: Election,
  list: ArrayLike<number>,
  idOf?: (place: number) => string,
): Election {
  const { voters, ballots } = election;
  const offsets = new Int32Array(list.length + 1);
  for (let k = 0; k < list.length; k++)
    offsets[k + 1] = offsets[k] + ballots.offsets[list[k] + 1] - ballots.offsets[list[k]];
  const copy = (entries: Int32Array): Int32Array => {
    const own = new Int32Array(offsets[list.length]);
    for (let k = 0; k < list.length; k++)
      for (let at = offsets[k], from = ballots.offsets[list[k]]; at < offsets[k + 1];)
        own[at++] = entries[from++];
    return own;
  };
  return Object.freeze({
    ...election,
    ballots: {
      ...ballots,
      offsets,
      projects: copy(ballots.projects),
      pointCodes: ballots.pointCodes && copy(ballots.pointCodes),
    },
    voters: {
      count: list.length,
      columns: voters.columns,
      id: idOf ?? ((voter: number) => voters.id(list[voter])),
      attribute: (voter: number, name: string) => voters.attribute(list[voter], name),
    },
  });
}
