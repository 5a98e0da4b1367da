import { overCommonDenominator } from '../numbers/fraction.js';
import { type BallotTable, type Election, requireElection } from './election.js';
import { type Groups, mergeBallots } from './merge-ballots.js';
import { ballotsUnder, type Utility } from './utility.js';

/** The groups that give one project positive points, in rising order, and their level codes. */
export interface Supporters {
  readonly groups: Int32Array;
  readonly levelCodes: Int32Array;
  /** The number of voters in those groups. */
  readonly voters: number;
  /** The sum of their levels, over all those voters. */
  readonly score: bigint;
}

/**
 * Merged ballots as whole numbers, by group and by project. A level is points × `levelScale`.
 * Entries without points are left out.
 */
export interface Profile extends Groups {
  /** Group g's entries run from `offsets[g]` up to `offsets[g + 1]`, in no particular order. */
  readonly offsets: Int32Array;
  readonly projects: Int32Array;
  /** Each entry's level, as a position in `levels`. */
  readonly levelCodes: Int32Array;
  /** The most entries that a group has. */
  readonly longestBallot: number;
  /** The number of voters who support no project. */
  readonly blankVoters: number;
  readonly levels: readonly bigint[];
  readonly levelScale: bigint;
  readonly supporters: readonly Supporters[];
}

/** By utility. */
export const profiles = new WeakMap<BallotTable, Map<string, Profile>>();

/**
 * The profile under a utility. Profiles under named utilities are kept with the ballots.
 *
 * @param kinds If given, voters of different kinds stay in different groups.
 */
export function profileOf(election: Election, utility: Utility, kinds?: Int32Array): Profile {
  requireElection(election);
  const ballots = ballotsUnder(election, utility);
  if (kinds || typeof utility === 'function') {
    return buildProfile(ballots, election.projects.length, kinds);
  }
  const known = profiles.get(election.ballots) ?? new Map<string, Profile>();
  const key = ballots === election.ballots ? 'points' : utility;
  const profile = known.get(key) ?? buildProfile(ballots, election.projects.length);
  profiles.set(election.ballots, known.set(key, profile));
  return profile;
}

function buildProfile(ballots: BallotTable, projectCount: number, kinds?: Int32Array): Profile {
  const merged = mergeBallots(ballots, projectCount, kinds);
  const { groups, byGroup, byProject, longestBallot, blankVoters } = merged;
  const { numerators: levels, denominator: levelScale } = overCommonDenominator(
    ballots.pointValues,
  );
  const votersAtLevel = new Int32Array(levels.length);

  function scoreOf(members: Int32Array, codes: Int32Array): bigint {
    const used: number[] = [];
    for (let k = 0; k < members.length; k++) {
      if (votersAtLevel[codes[k]] === 0) used.push(codes[k]);
      votersAtLevel[codes[k]] += groups.weights[members[k]];
    }
    let score = 0n;
    for (const code of used) {
      score += BigInt(votersAtLevel[code]) * levels[code];
      votersAtLevel[code] = 0;
    }
    return score;
  }

  const supporters = Array.from(merged.voters, (voters, project) => {
    const start = byProject.offsets[project];
    const end = byProject.offsets[project + 1];
    const members = byProject.items.subarray(start, end);
    const levelCodes = byProject.codes.subarray(start, end);
    const score = levels.length === 1 ? BigInt(voters) * levels[0] : scoreOf(members, levelCodes);
    return { groups: members, levelCodes, voters, score };
  });
  const { offsets, items: projects, codes: levelCodes } = byGroup;
  return {
    ...groups,
    offsets,
    projects,
    levelCodes,
    longestBallot,
    blankVoters,
    levels,
    levelScale,
    supporters,
  };
}

/** The level that a group gives each project that it supports. */
export function levelsOf(profile: Profile, group: number): Map<number, bigint> {
  const levels = new Map<number, bigint>();
  for (let entry = profile.offsets[group]; entry < profile.offsets[group + 1]; entry++) {
    levels.set(profile.projects[entry], profile.levels[profile.levelCodes[entry]]);
  }
  return levels;
}
