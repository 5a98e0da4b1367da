import { ballotOf } from '@pb/model';
import { parsePabulib } from '../src/index.js';

/** Line 11 holds the first project and line 16 the first ballot. */
export const SAMPLE = `META
key;value
description;Łąka, Żoliborz
num_projects;3
num_votes;3
budget;1070000
vote_type;cumulative
mascot;owl
PROJECTS
project_id;cost;name;Ward no.
007;1500.5;Ścieżka;4
__proto__;20000;"Park; ""old"" one";5
7;300;Mała łąka;
VOTES
voter_id;vote;points;age
v1;007,7;2,3;31
v2;__proto__;5;
v3;;;58
`;

/** All that an election holds, as plain data. */
export function meaning(election) {
  const { voters } = election;
  const filled = (entries) => entries.filter(([, value]) => value !== '').sort();
  return {
    budget: String(election.budget),
    ballotType: election.ballotType,
    meta: Object.entries(election.meta).sort(),
    projects: election.projects.map((p) => [
      p.id,
      String(p.cost),
      p.name,
      p.withdrawn,
      filled(Object.entries(p.attributes)),
    ]),
    voters: Array.from({ length: voters.count }, (_, i) =>
      JSON.stringify([
        voters.id(i),
        ballotOf(election, i),
        filled(voters.columns.map((c) => [c, voters.attribute(i, c)])),
      ]),
    ),
  };
}

export function read(content, options = {}) {
  const warnings = [];
  const election = parsePabulib(content, {
    file: 'x.pb',
    ...options,
    onWarning: (w) => warnings.push(w),
  });
  return { election, warnings, codes: warnings.map(({ code }) => code) };
}
