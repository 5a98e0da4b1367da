// What a file says about itself, against what it holds.
import type { Election, Project } from '@pb/model';
import { quote, toAttributes } from '@pb/model/kit';
import { breachesOf } from './ballot-limits.js';
import { weightsIn } from './ballot-rules.js';
import type { Problems } from './problems.js';
import { type MetaRows, readCount, statedCount } from './read-meta.js';
import type { ProjectRow } from './read-projects.js';
import type { Votes } from './read-votes.js';

/** Gives the number of missing ballots that are to count as blank. */
export function checkBallotCount(
  stated: ReturnType<typeof statedCount>,
  rows: readonly ProjectRow[],
  { voters, lines, named, repeats }: Votes,
  problems: Problems,
): number {
  if (stated === undefined || stated.count === voters.count) return 0;
  const { weights } = problems.options;
  if (
    weights !== undefined &&
    weightsIn({ voters }, weights, (voter) => problems.placeOf(lines[voter])).reduce(
      (a, b) => a + b,
    ) === stated.count
  )
    return 0;
  const mismatch = `there are ${voters.count} ballots, but num_votes says ${stated.count}`;
  const missing = stated.count - voters.count;
  if (missing < 0) {
    problems.flaw('num-votes', mismatch, stated.line);
    return 0;
  }
  const agrees = rows.every(({ attributes: { votes = '' } }, k) =>
    [named[k], named[k] + repeats[k]].includes(readCount(votes) ?? -1),
  );
  if (agrees && problems.options.allow?.includes('abstainers')) {
    problems.warn(
      'abstainers',
      `${mismatch}; allowed to count the missing ${missing} as blank ballots`,
      stated.line,
    );
    return missing;
  }
  const message = agrees
    ? `${mismatch}. The votes column agrees with the ballots, so the missing ${missing} probably abstained: --allow abstainers counts them in, as blank ballots, which lowers each voter's share`
    : `${mismatch}: the file may be cut off`;
  const remedy = agrees ? 'count them out' : 'count those that are there';
  problems.errorUnless('missing-ballots', message, remedy, lines.at(-1));
  return 0;
}

export function checkMeta(meta: MetaRows, rows: readonly ProjectRow[], problems: Problems): void {
  const stated = statedCount(meta, 'num_projects', problems);
  if (stated && stated.count !== rows.length) {
    const message = `there are ${rows.length} projects, but num_projects says ${stated.count}`;
    problems.flaw('num-projects', message, stated.line);
  }
  const unlisted = meta.get('default_score');
  if (unlisted && Number(unlisted.value) !== 0) {
    const message =
      'default_score is not applied: a project that a ballot leaves out gets no points';
    problems.warn('default-score', message, unlisted.line);
  }
}

/**
 * The votes column is the one way to notice lists that a spreadsheet has changed. Where a city has
 * counted a project that is named twice as two votes, the column follows the merged ballots.
 */
export function withVotesChecked(
  projects: readonly Project[],
  rows: readonly ProjectRow[],
  { named, repeats }: Votes,
  problems: Problems,
): readonly Project[] {
  return Object.freeze(
    projects.map((project, k) => {
      const { votes } = project.attributes;
      if (!votes || readCount(votes) === named[k] || problems.options.weights) return project;
      if (readCount(votes) === named[k] + repeats[k]) {
        const attributes = toAttributes([
          ...Object.entries(project.attributes),
          ['votes', String(named[k])],
        ]);
        return Object.freeze({ ...project, attributes });
      }
      const message = `the votes column gives project ${quote(project.id)} ${quote(votes)} votes, but ${named[k]} ballots name it`;
      problems.flaw('votes-column', message, rows[k].line);
      return project;
    }),
  );
}

/** A count takes every ballot as it is, once. Validation has errors for these instead. */
export function warnOfBallots(
  election: Election,
  votes: Votes,
  meta: MetaRows,
  problems: Problems,
): void {
  const {
    ballots: { offsets },
    lines,
    longest,
    voters,
  } = votes;
  const whose = (voter: number): string => `the ballot of voter ${quote(voters.id(voter))}`;
  const limit = readCount(election.meta.max_length ?? '') ?? Infinity;
  for (let voter = 0; longest > limit && voter < lines.length; voter++) {
    if (offsets[voter + 1] - offsets[voter] <= limit) continue;
    problems.warn(
      'max_length',
      `the ballot names more projects than max_length, ${limit}; all are counted on ${whose(voter)}`,
      lines[voter],
    );
  }
  // The reader knows the lengths, which are all that most files limit.
  const known = [
    'max_length',
    ...(Number(election.meta.min_length) <= (votes.shortest ?? 0) ? ['min_length'] : []),
  ];
  if (
    Object.keys(election.meta).every(
      (key) => known.includes(key) || !/^m(in|ax)_(length|sum|points)/.test(key),
    )
  )
    return;
  for (const { key, voter, message } of breachesOf(election, problems.options.decimalMark, known)) {
    if (voter === undefined)
      problems.warn('meta', `${message}; it is not checked`, meta.get(key)?.line);
    else if (voter < lines.length)
      problems.warn(
        key,
        `${message}; ${whose(voter)} is counted as it is, unless --beyond-limits says otherwise`,
        lines[voter],
      );
  }
}

export function warnOfWeights({ voters, lines }: Votes, problems: Problems): void {
  if (problems.options.weights !== undefined) return;
  const name = voters.columns.find((own) => /^weights?$/i.test(own));
  for (let voter = 0; name !== undefined && voter < voters.count; voter++) {
    if (readCount(voters.attribute(voter, name)) === 1) continue;
    problems.warn(
      'weight',
      `the column ${quote(name)} is not applied: each row counts as one voter; --weights ${name} applies it`,
      lines[voter],
    );
    return;
  }
}
