import {
  type BallotInput,
  type BallotType,
  createElection,
  type Election,
  type Numeric,
} from '@pb/model';

/** An election as the paper writes them: costs by id, and each ballot with its number of voters. */
export function electionOf(
  budget: Numeric,
  costs: Readonly<Record<string, Numeric>>,
  ballots: readonly (readonly [voters: number, ballot: BallotInput])[],
  ballotType?: BallotType,
): Election {
  return createElection({
    budget,
    ballotType,
    projects: Object.entries(costs).map(([id, cost]) => ({ id, cost })),
    voters: ballots.flatMap(([voters, ballot]) =>
      Array.from({ length: voters }, () => ({ ballot })),
    ),
  });
}
