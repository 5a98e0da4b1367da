import { Fraction } from '../numbers/fraction.js';
import type { Election } from './election.js';
import { type Profile, profileOf, profiles } from './profile.js';

/**
 * The election with further voters, who each support one project. Their ballots are written out only if
 * something reads them: a rule takes them as one group, so millions cost no more than one.
 *
 * @param points What each gives it, if ballots have points.
 * @param others What else is on each of their ballots, after it.
 */
export function withMoreVoters(
  election: Election,
  count: number,
  project: number,
  points = Fraction.ONE,
  others: readonly (readonly [project: number, points: Fraction])[] = [],
): Election {
  const { voters, ballots } = election;
  const entries = [[project, points] as const, ...others];
  const pointValues = [...ballots.pointValues];
  const codes = entries.map(([, own]) => {
    const known = pointValues.findIndex((value) => value.equals(own));
    return known < 0 ? pointValues.push(own) - 1 : known;
  });
  const named = entries.map(([own]) => own);
  const [offsets, projects, pointCodes] = [
    once(() => {
      const own = extended(ballots.offsets, [0], count);
      for (let voter = voters.count; voter < voters.count + count; voter++)
        own[voter + 1] = own[voter] + entries.length;
      return own;
    }),
    once(() => extended(ballots.projects, named, count)),
    once(() => extended(ballots.pointCodes ?? new Int32Array(), codes, count)),
  ];
  const larger = Object.freeze({
    ...election,
    ballots: {
      get offsets() {
        return offsets();
      },
      get projects() {
        return projects();
      },
      get pointCodes() {
        return ballots.pointCodes && pointCodes();
      },
      pointValues,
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
  const areKnown = pointValues.length === ballots.pointValues.length;
  if (count > 0 && areKnown && entries.every(([, own]) => own.sign > 0)) {
    const levels = new Map(named.map((own, k) => [own, ballots.pointCodes ? codes[k] : 0]));
    const profile = withGroup(profileOf(election, 'points'), count, levels);
    profiles.set(larger.ballots, new Map([['points', profile]]));
  }
  return larger;
}

/** @param codes For each project that the group supports, the code of its level. */
function withGroup(profile: Profile, count: number, codes: ReadonlyMap<number, number>): Profile {
  const { offsets, weights, supporters, levels } = profile;
  const sorted = [...codes].sort(([a], [b]) => a - b);
  const joined = supporters[sorted[0][0]].groups.find(
    (group) =>
      offsets[group + 1] - offsets[group] === sorted.length &&
      sorted.every((_, k) => {
        const entry = offsets[group] + k;
        return codes.get(profile.projects[entry]) === profile.levelCodes[entry];
      }),
  );
  const group = joined ?? profile.count;
  const grown = (items: Int32Array, ...values: number[]): Int32Array =>
    extended(items, values, joined === undefined ? 1 : 0);
  const heavier = grown(weights, 0);
  heavier[group] += count;
  const groupOf = once(() => extended(profile.groupOf, [group], count));
  return {
    ...profile,
    count: heavier.length,
    weights: heavier,
    firstVoters: grown(profile.firstVoters, profile.groupOf.length),
    get groupOf() {
      return groupOf();
    },
    offsets: grown(offsets, profile.projects.length + sorted.length),
    projects: grown(profile.projects, ...sorted.map(([project]) => project)),
    levelCodes: grown(profile.levelCodes, ...sorted.map(([, code]) => code)),
    longestBallot: Math.max(profile.longestBallot, sorted.length),
    supporters: supporters.map((own, project) => {
      const code = codes.get(project);
      if (code === undefined) return own;
      return {
        groups: grown(own.groups, group),
        levelCodes: grown(own.levelCodes, code),
        voters: own.voters + count,
        score: own.score + BigInt(count) * levels[code],
      };
    }),
  };
}

/** With some values so many times after it. */
function extended(items: Int32Array, values: readonly number[], count: number): Int32Array {
  const own = new Int32Array(items.length + count * values.length);
  own.set(items);
  for (let at = items.length; at < own.length; at++)
    own[at] = values[(at - items.length) % values.length];
  return own;
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
