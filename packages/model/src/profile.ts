import { inChunks } from './chunks.js';
import type { BallotTable, Election } from './election.js';
import { overCommonDenominator } from './fraction.js';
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
  readonly levels: readonly bigint[];
  readonly levelScale: bigint;
  readonly supporters: readonly Supporters[];
}

const profiles = new WeakMap<BallotTable, Map<string, Profile>>();

/**
 * The profile under a utility. Profiles under named utilities are kept with the ballots.
 *
 * @param kinds If given, voters of different kinds stay in different groups.
 */
export function profileOf(election: Election, utility: Utility, kinds?: Int32Array): Profile {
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

type Rows = Pick<Profile, 'offsets' | 'projects' | 'levelCodes' | 'longestBallot'>;

function buildProfile(ballots: BallotTable, projectCount: number, kinds?: Int32Array): Profile {
  const groups = mergeBallots(ballots, projectCount, kinds);
  const { numerators: levels, denominator } = overCommonDenominator(ballots.pointValues);
  const sizes = new Int32Array(projectCount);
  const rows = collectRows(ballots, groups, sizes);
  const supporters = collectSupporters(rows, groups, sizes, levels);
  return { ...groups, ...rows, levels, levelScale: denominator, supporters };
}

/** Copies each group's ballot, and counts in `sizes` the groups that support each project. */
function collectRows(ballots: BallotTable, groups: Groups, sizes: Int32Array): Rows {
  const zeroCode = ballots.pointValues.findIndex((points) => points.sign === 0);
  const offsets = new Int32Array(groups.count + 1);
  const projects = new Int32Array(ballots.projects.length);
  const levelCodes = new Int32Array(ballots.projects.length);
  let longestBallot = 0;
  inChunks(groups.count, (from, to) => {
    const { offsets: starts, projects: named, pointCodes } = ballots;
    const { firstVoters } = groups;
    for (let group = from, size = offsets[from]; group < to; offsets[++group] = size) {
      const voter = firstVoters[group];
      for (let entry = starts[voter], end = starts[voter + 1]; entry < end; entry++) {
        if (pointCodes) {
          if (pointCodes[entry] === zeroCode) continue;
          levelCodes[size] = pointCodes[entry];
        }
        sizes[(projects[size++] = named[entry])]++;
      }
      if (size - offsets[group] > longestBallot) longestBallot = size - offsets[group];
    }
  });
  const size = offsets[groups.count];
  return {
    offsets,
    longestBallot,
    projects: projects.subarray(0, size),
    levelCodes: levelCodes.subarray(0, size),
  };
}

function collectSupporters(
  { offsets, projects, levelCodes }: Rows,
  { count, weights }: Groups,
  sizes: Int32Array,
  levels: readonly bigint[],
): Supporters[] {
  const next = new Int32Array(sizes.length);
  for (let project = 1; project < sizes.length; project++) {
    next[project] = next[project - 1] + sizes[project - 1];
  }
  const voters = new Int32Array(sizes.length);
  const allGroups = new Int32Array(projects.length);
  const allCodes = new Int32Array(projects.length);
  const graded = levels.length > 1;
  inChunks(count, (from, to) => {
    for (let group = from, entry = offsets[from]; group < to; group++) {
      const weight = weights[group];
      for (const end = offsets[group + 1]; entry < end; entry++) {
        const project = projects[entry];
        const place = next[project]++;
        allGroups[place] = group;
        if (graded) allCodes[place] = levelCodes[entry];
        voters[project] += weight;
      }
    }
  });
  const votersAtLevel = new Int32Array(levels.length);
  return Array.from(sizes, (size, project) => {
    const groups = allGroups.subarray(next[project] - size, next[project]);
    const codes = allCodes.subarray(next[project] - size, next[project]);
    let score = graded ? 0n : BigInt(voters[project]) * (levels[0] ?? 0n);
    if (graded) {
      for (let k = 0; k < size; k++) votersAtLevel[codes[k]] += weights[groups[k]];
      for (const code of codes) {
        if (votersAtLevel[code] > 0) score += BigInt(votersAtLevel[code]) * levels[code];
        votersAtLevel[code] = 0;
      }
    }
    return { groups, levelCodes: codes, voters: voters[project], score };
  });
}

/** The level that a group gives each project that it supports. */
export function levelsOf(profile: Profile, group: number): Map<number, bigint> {
  const levels = new Map<number, bigint>();
  for (let entry = profile.offsets[group]; entry < profile.offsets[group + 1]; entry++) {
    levels.set(profile.projects[entry], profile.levels[profile.levelCodes[entry]]);
  }
  return levels;
}
