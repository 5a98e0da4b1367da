// What a file says about itself, against what it holds.
import type { Project } from '@pb/model';
import { quote, toAttributes } from '@pb/model/kit';
import type { Problems } from './problems.js';
import { type MetaRows, readCount, statedCount } from './read-meta.js';
import type { ProjectRow } from './read-projects.js';
import type { Votes } from './read-votes.js';

export function checkBallotCount(
  stated: ReturnType<typeof statedCount>,
  { voters, lines }: Votes,
  problems: Problems,
): void {
  if (stated === undefined || stated.count === voters.count) return;
  const mismatch = `there are ${voters.count} ballots, but num_votes says ${stated.count}`;
  if (voters.count > stated.count) problems.flaw('num-votes', mismatch, stated.line);
  else {
    const message = `${mismatch}: the file may be cut off`;
    problems.errorUnless('missing-ballots', message, 'count those that are there', lines.at(-1));
  }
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
      if (!votes || readCount(votes) === named[k]) return project;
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

/** The one ballot limit that is quick to check in every count. Validation checks them all. */
export function checkLongest(
  { ballots: { offsets }, lines, longest }: Votes,
  meta: MetaRows,
  problems: Problems,
): void {
  const limit = readCount(meta.get('max_length')?.value ?? '') ?? Infinity;
  if (longest <= limit) return;
  for (let voter = 0; voter < lines.length; voter++) {
    if (offsets[voter + 1] - offsets[voter] <= limit) continue;
    problems.warn(
      'max_length',
      `the ballot names more projects than max_length, ${limit}; all are counted`,
      lines[voter],
    );
  }
}
