// The ballots of a whole vote, cut into the part for each pot.
import { BallotBuilder, IntList } from '@pb/model/kit';
import type { Votes } from '../assemble.js';

/** For each pot, the voters who give points to one of its projects. */
export function votersByPot(
  { ballots, ballotType }: Votes,
  potOf: Int32Array,
  potCount: number,
): Int32Array[] {
  const { offsets, projects, pointCodes, pointValues } = ballots;
  const lists = Array.from({ length: potCount }, () => new IntList());
  for (let voter = 0; voter + 1 < offsets.length; voter++) {
    for (let entry = offsets[voter]; entry < offsets[voter + 1]; entry++) {
      const list = lists[potOf[projects[entry]]];
      const isNew = list.length === 0 || list.items[list.length - 1] !== voter;
      if (
        isNew &&
        (!pointCodes || ballotType === 'ordinal' || pointValues[pointCodes[entry]].sign > 0)
      )
        list.push(voter);
    }
  }
  return lists.map((list) => list.toArray());
}

/** Some voters' votes for some projects, as those of an election of its own. */
export function partOf(
  all: Votes,
  projects: readonly number[],
  voters: Int32Array,
  repeating: ReadonlyMap<number, readonly number[]>,
  idOf: (voter: number) => string,
): Votes {
  const { ballots } = all;
  const placeOf = new Int32Array(all.named.length).fill(-1);
  projects.forEach((project, k) => (placeOf[project] = k));
  const [offsets, entries, codes] = [
    new Int32Array(voters.length + 1),
    new IntList(),
    new IntList(),
  ];
  const repeated = new Set<number>();
  let longest = 0;
  voters.forEach((voter, k) => {
    for (let entry = ballots.offsets[voter]; entry < ballots.offsets[voter + 1]; entry++) {
      if (placeOf[ballots.projects[entry]] < 0) continue;
      entries.push(placeOf[ballots.projects[entry]]);
      if (ballots.pointCodes) codes.push(ballots.pointCodes[entry]);
    }
    offsets[k + 1] = entries.length;
    longest = Math.max(longest, entries.length - offsets[k]);
    if (repeating.get(voter)?.some((project) => placeOf[project] >= 0)) repeated.add(k);
  });
  return {
    ballotType: all.ballotType,
    voters: {
      count: voters.length,
      columns: all.voters.columns,
      id: (voter) => idOf(voters[voter]),
      attribute: (voter, name) => all.voters.attribute(voters[voter], name),
    },
    ballots:
      all.ballotType === 'ordinal'
        ? rankingsOf(offsets, entries.toArray(), projects.length)
        : {
            ...ballots,
            offsets,
            projects: entries.toArray(),
            pointCodes: ballots.pointCodes && codes.toArray(),
          },
    named: Int32Array.from(projects, (project) => all.named[project]),
    repeats: Int32Array.from(projects, (project) => all.repeats[project]),
    longest,
    repeated: { voters: new Map(), projects: repeated },
  };
}

/** The points of a rank follow from the pot's own rankings. */
function rankingsOf(
  offsets: Int32Array,
  entries: Int32Array,
  projectCount: number,
): Votes['ballots'] {
  const builder = new BallotBuilder('ordinal', projectCount, entries.length);
  for (let voter = 0; voter + 1 < offsets.length; voter++) {
    for (let entry = offsets[voter]; entry < offsets[voter + 1]; entry++)
      builder.add(entries[entry], 0);
    builder.endBallot();
  }
  return builder.finish();
}
