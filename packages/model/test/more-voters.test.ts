import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createElection, Fraction } from '../src/index.js';
import { levelsOf, profileOf } from '../src/election/profile.js';
import { withMoreVoters } from '../src/kit.js';

const IDS = ['a', 'b', 'c', 'd'];
const ballots = fc.array(fc.dictionary(fc.constantFrom(...IDS), fc.integer({ min: 0, max: 3 })), {
  minLength: 1,
  maxLength: 12,
});

/** All that a rule can read of a profile, whatever the numbers of its groups. */
function read(profile) {
  const ballotOf = (group) => [...levelsOf(profile, group)].sort().join(';');
  const { groupOf, weights, firstVoters, supporters, longestBallot, blankVoters } = profile;
  return {
    ballots: Array.from(groupOf, ballotOf),
    areWhole: weights.every(
      (weight, group) =>
        groupOf.filter((own) => own === group).length === weight &&
        groupOf.indexOf(group) === firstVoters[group],
    ),
    supporters: supporters.map(({ groups, levelCodes, voters, score }) => [
      Array.from(groups, (group, k) =>
        Array(weights[group]).fill(`${ballotOf(group)} ${profile.levels[levelCodes[k]]}`),
      )
        .flat()
        .sort(),
      ...[voters, score, groups.every((group, k) => k === 0 || group > groups[k - 1])],
    ]),
    ...{ longestBallot, blankVoters },
  };
}

it('the profile with more voters is that of merging all ballots again', () =>
  fc.assert(
    fc.property(
      ballots,
      fc.constantFrom('approval', 'scoring', 'ordinal'),
      fc.nat(3),
      fc.nat(3),
      fc.integer({ min: 1, max: 4 }),
      (all, ballotType, count, project, points) => {
        const election = createElection({
          budget: 1,
          ballotType,
          projects: IDS.map((id) => ({ id, cost: 1 })),
          voters: all.map((ballot, k) => ({
            id: String(k),
            ballot: ballotType === 'scoring' ? { ...ballot } : Object.keys(ballot),
          })),
        });
        const larger = withMoreVoters(
          election,
          count,
          project,
          Fraction.of(ballotType === 'approval' ? 1 : points),
        );
        expect(read(profileOf(larger, 'points'))).toEqual(
          read(profileOf({ ...larger, ballots: { ...larger.ballots } }, 'points')),
        );
      },
    ),
    { seed: 23, numRuns: 1000 },
  ));
