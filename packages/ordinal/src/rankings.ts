import type { Contest } from '@pb/model/kit';

/** For each project and position from 0, the groups that rank it there. */
export type Rankers = readonly (readonly Int32Array[])[];

export function rankersOf({ election, profile }: Contest): Rankers {
  const { offsets, projects } = election.ballots;
  const rankers = election.projects.map((): number[][] => []);
  profile.firstVoters.forEach((voter, group) => {
    projects.subarray(offsets[voter], offsets[voter + 1]).forEach((project, place) => {
      (rankers[project][place] ??= []).push(group);
    });
  });
  return rankers.map((places) => Array.from(places, (groups) => Int32Array.from(groups ?? [])));
}
