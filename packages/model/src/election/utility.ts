import { type Numeric, toNonNegative } from '../numbers/amounts.js';
import { BallotBuilder } from './ballot-builder.js';
import { ballotOf, type BallotTable, type Election, type Project } from './election.js';
import { oneOf, quote } from '../errors.js';
import { Fraction } from '../numbers/fraction.js';

export const UTILITIES = ['cost', 'points', 'approval'] as const;

/** uᵢ(c), asked once for every voter and project. `points` is 0 for a project not on the ballot. */
export type UtilityFunction = (pair: {
  readonly voter: string;
  readonly project: Project;
  readonly points: Fraction;
}) => Numeric;

/**
 * What a funded project is worth to a voter: `cost` is points × cost, as cities have it; `points`
 * is the points, the paper's u; `approval` is 1 for any positive points.
 */
export type Utility = (typeof UTILITIES)[number] | UtilityFunction;

/** The ballots with the points that this utility reads in them, before any factor for cost. */
export function ballotsUnder(election: Election, utility: Utility): BallotTable {
  if (typeof utility === 'function') return evaluate(election, utility);
  const { ballots } = election;
  if (oneOf('utility', utility, UTILITIES) !== 'approval' || !ballots.pointCodes) return ballots;
  const isPositive = ballots.pointValues.map((points) => points.sign);
  return {
    ...ballots,
    pointCodes: ballots.pointCodes.map((code) => isPositive[code]),
    pointValues: [Fraction.ZERO, Fraction.ONE],
  };
}

function evaluate(election: Election, utility: UtilityFunction): BallotTable {
  const builder = new BallotBuilder('scoring', election.projects.length);
  for (let position = 0; position < election.voters.count; position++) {
    const voter = election.voters.id(position);
    const given = new Map(
      ballotOf(election, position).map((entry) => [entry.project, entry.points]),
    );
    election.projects.forEach((project, index) => {
      const value = utility({ voter, project, points: given.get(project.id) ?? Fraction.ZERO });
      if (value === 0) return;
      const what = `the utility of project ${quote(project.id)} to voter ${quote(voter)}`;
      builder.add(index, builder.points.codeOf(toNonNegative(value, what)));
    });
    builder.endBallot();
  }
  return builder.finish();
}
