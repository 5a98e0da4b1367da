import { ballotOf, type Election } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { pabulibTables } from '@pb/pabulib-io/kit';
import type { Sheet } from './xlsx.js';

/** The sheets `meta`, `projects` and `ballots`, which `importElection` reads back. */
export function electionSheets(election: Election): Sheet[] {
  const { META, PROJECTS, VOTES } = pabulibTables(election);
  const withCost = (row: string[], k: number): Sheet['rows'][number] => {
    const cost = election.projects[k - 1]?.cost;
    // A cost with a zero added, lest it be read as grouped digits, stays text.
    return cost?.toFixed() === row[1] ? [row[0], cost, ...row.slice(2)] : row;
  };
  return [
    { name: 'meta', rows: [...META] },
    { name: 'projects', rows: [...PROJECTS].map(withCost) },
    { name: 'ballots', rows: [...VOTES] },
  ];
}

/** The election as JSON, in the form that `createElection` takes. */
export function electionToJson(election: Election): string {
  const { budget, ballotType, meta, projects, voters } = election;
  const voterAt = (_: unknown, i: number): object => {
    const entries = ballotOf(election, i);
    return {
      id: voters.id(i),
      ballot: statesPoints(ballotType)
        ? Object.fromEntries(
            entries.map(({ project, points }) => [project, points.toDecimal() ?? points]),
          )
        : entries.map(({ project }) => project),
      attributes: Object.fromEntries(
        voters.columns.map((name) => [name, voters.attribute(i, name)]),
      ),
    };
  };
  return JSON.stringify({
    format: 1,
    budget,
    ballotType,
    meta,
    projects,
    voters: Array.from({ length: voters.count }, voterAt),
  });
}
