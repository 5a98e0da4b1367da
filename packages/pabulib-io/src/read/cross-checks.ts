// What a file says about itself, against what it holds.
import { phrase, type Phrase } from '@pb/language';
import type { Election, Project } from '@pb/model';
import { quote, toAttributes } from '@pb/model/kit';
import { breachesOf } from '../ballots/limits.js';
import { weightsIn } from '../ballots/valid-ballots.js';
import type { Problems } from '../problems.js';
import { type MetaRows, readCount, statedCount } from './meta.js';
import type { ProjectRow } from './projects.js';
import type { Votes } from './votes.js';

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
    voters.columns.some((own) => own.toLowerCase() === weights.toLowerCase()) &&
    weightsIn({ voters }, weights, (voter) => problems.placeOf(lines[voter])).reduce(
      (a, b) => a + b,
    ) === stated.count
  )
    return 0;
  const mismatch = phrase('file.numVotesDiffers', { voters: voters.count, stated: stated.count });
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
      phrase('file.abstainersAllowed', { mismatch, missing }),
      stated.line,
    );
    return missing;
  }
  const message = agrees
    ? phrase('file.abstainers', { mismatch, missing })
    : phrase('file.ballotsMissing', { mismatch });
  const remedy = agrees ? phrase('file.countThemOut') : phrase('file.countThoseThere');
  problems.errorUnless('missing-ballots', message, remedy, lines.at(-1));
  return 0;
}

export function checkMeta(meta: MetaRows, rows: readonly ProjectRow[], problems: Problems): void {
  const stated = statedCount(meta, 'num_projects', problems);
  if (stated && stated.count !== rows.length) {
    const message = phrase('file.numProjectsDiffers', {
      projects: rows.length,
      stated: stated.count,
    });
    problems.flaw('num-projects', message, stated.line);
  }
  const unlisted = meta.get('default_score');
  if (unlisted && Number(unlisted.value) !== 0) {
    const message = phrase('file.defaultScore');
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
      const message = phrase('file.votesDiffer', {
        id: quote(project.id),
        votes: quote(votes),
        named: named[k],
      });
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
  const whose = (voter: number): Phrase =>
    phrase('ballot.ofVoter', { voter: quote(voters.id(voter)) });
  const limit = readCount(election.meta.max_length ?? '') ?? Infinity;
  for (let voter = 0; longest > limit && voter < lines.length; voter++) {
    if (offsets[voter + 1] - offsets[voter] <= limit) continue;
    problems.warn(
      'max_length',
      phrase('ballot.tooLong', { limit, whose: whose(voter) }),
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
      problems.warn('meta', phrase('file.notChecked', { message }), meta.get(key)?.line);
    else if (voter < lines.length)
      problems.warn(
        key,
        phrase('ballot.countedAsItIs', { message, whose: whose(voter) }),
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
      phrase('file.weightsNotApplied', { column: quote(name), name }),
      lines[voter],
    );
    return;
  }
}
