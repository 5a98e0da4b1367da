import { Fraction } from '../numbers/fraction.js';
import type { Election } from './election.js';
import { type Profile, profileOf, profiles } from './profile.js';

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
  const offsets = extended(ballots.offsets, 0, count);
  for (let voter = voters.count; voter < voters.count + count; voter++)
    offsets[voter + 1] = offsets[voter] + 1;
  const known = ballots.pointValues.findIndex((value) => value.equals(points));
  const larger = Object.freeze({
    ...election,
    ballots: {
      offsets,
      projects: extended(ballots.projects, project, count),
      pointCodes:
        ballots.pointCodes &&
        extended(ballots.pointCodes, known < 0 ? ballots.pointValues.length : known, count),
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
  // To merge all ballots again would take far longer than most counts of them.
  if (count > 0 && known >= 0 && points.sign > 0) {
    const code = ballots.pointCodes ? known : 0;
    const profile = withMoreSupporters(profileOf(election, 'points'), count, project, code);
    profiles.set(larger.ballots, new Map([['points', profile]]));
  }
  return larger;
}

function withMoreSupporters(
  profile: Profile,
  count: number,
  project: number,
  code: number,
): Profile {
  const { offsets, groupOf, weights, supporters, levels } = profile;
  const own = supporters[project];
  const joined = own.groups.find(
    (group, k) => offsets[group + 1] - offsets[group] === 1 && own.levelCodes[k] === code,
  );
  const group = joined ?? profile.count;
  const grown = (items: Int32Array, value: number): Int32Array =>
    extended(items, value, joined === undefined ? 1 : 0);
  const heavier = grown(weights, 0);
  heavier[group] += count;
  return {
    ...profile,
    count: heavier.length,
    weights: heavier,
    firstVoters: grown(profile.firstVoters, groupOf.length),
    groupOf: extended(groupOf, group, count),
    offsets: grown(offsets, profile.projects.length + 1),
    projects: grown(profile.projects, project),
    levelCodes: grown(profile.levelCodes, code),
    longestBallot: Math.max(profile.longestBallot, 1),
    supporters: supporters.with(project, {
      groups: grown(own.groups, group),
      levelCodes: grown(own.levelCodes, code),
      voters: own.voters + count,
      score: own.score + BigInt(count) * levels[code],
    }),
  };
}

function extended(items: Int32Array, value: number, count: number): Int32Array {
  const own = new Int32Array(items.length + count);
  own.set(items);
  return own.fill(value, items.length);
}
