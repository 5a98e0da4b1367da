import { type Election, Fraction, type Numeric, OptionError } from '@pb/model';
import { BallotBuilder, numericOption, oneOf, requireElection } from '@pb/model/kit';

/**
 * Points by position. With m projects, `borda` gives m, m − 1, …, 1 and `harmonic` 1, 1/2, 1/3, ….
 * A list gives its values from the first position on, and 0 after its end.
 */
export type Scoring = 'borda' | 'harmonic' | readonly Numeric[];

export function requireRankings(election: Election, what: string): void {
  requireElection(election);
  const { ballotType } = election;
  if (ballotType !== 'ordinal')
    throw new OptionError(`${what} needs ordinal ballots, and these are ${ballotType}`, {
      id: 'settings.needsRankings',
    });
}

/** Turns rankings into scores that any rule can count (section 5). An unranked project gets none. */
export function withPositionalScores(election: Election, scoring: Scoring): Election {
  requireRankings(election, 'positional scoring');
  const { offsets, projects } = election.ballots;
  const builder = new BallotBuilder('scoring', election.projects.length);
  const codes = vectorOf(scoring, election.projects.length).map((points) =>
    builder.points.codeOf(points),
  );
  for (let voter = 0; voter < election.voters.count; voter++) {
    const scored = Math.min(offsets[voter + 1] - offsets[voter], codes.length);
    for (let place = 0; place < scored; place++)
      builder.add(projects[offsets[voter] + place], codes[place]);
    builder.endBallot();
  }
  return Object.freeze({ ...election, ballotType: 'scoring', ballots: builder.finish() });
}

function vectorOf(scoring: Scoring, m: number): Fraction[] {
  if (typeof scoring !== 'object') {
    const isBorda = oneOf('scoring', scoring, ['borda', 'harmonic']) === 'borda';
    return Array.from({ length: m }, (_, place) =>
      isBorda ? Fraction.of(m - place) : Fraction.of(1, place + 1),
    );
  }
  const vector = scoring.map((points) => numericOption('each score', points));
  if (
    vector.length === 0 ||
    vector.some((points, place) => place > 0 && points.compare(vector[place - 1]) > 0)
  ) {
    throw new OptionError('the scores must start with the first position and never rise', {
      id: 'settings.risingScores',
    });
  }
  return vector;
}
