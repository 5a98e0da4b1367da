import type { Election } from './election.js';
import { Fraction } from '../numbers/fraction.js';
import { profileOf } from './profile.js';

export interface Tally {
  /** The number of voters who gave the project positive points. */
  readonly supporters: number;
  /** The sum of its points. */
  readonly score: Fraction;
}

/** What the ballots give each project, in the order of `election.projects`. */
export function tally(election: Election): Tally[] {
  const { supporters, levelScale } = profileOf(election, 'points');
  return supporters.map(({ voters, score }) => ({
    supporters: voters,
    score: Fraction.of(score, levelScale),
  }));
}
