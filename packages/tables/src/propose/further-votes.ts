import { nameWithin, partsOf } from '../cells/pot-names.js';
import type { ProjectNames } from '../cells/project-names.js';
import type { Column, Sample } from './sample.js';
import {
  type Candidate,
  candidatesIn,
  countsVotes,
  isCopy,
  type Naming,
  type VoteColumns,
} from './vote-columns.js';

/** Fewer cells that name projects may be remarks. */
const FEWEST_CELLS = 3;

/**
 * Ballots often have a question for each level, such as the town and the district. A column is one of
 * those, whatever its header, if it names projects that the others leave without a vote.
 */
export function withFurtherVotes(
  chosen: VoteColumns,
  sample: Sample,
  names: ProjectNames,
  naming: Naming,
): VoteColumns {
  if (chosen.votes.length === 0) return chosen;
  const hints = names.pots.flatMap(partsOf);
  const [hasPots, idsRepeat] = [names.pots.length > 1, names.potsSharing('id').size > 0];
  const groupsOf = (some: readonly Candidate[]): Set<string | number | undefined> =>
    new Set(
      some
        .flatMap(({ rows }) => rows.flat())
        .map((project) => (hasPots ? names.projects[project].pot : project)),
    );
  const isQuestion = ({ column, isClear }: Candidate): boolean =>
    (isClear && (hasPots || column.values.length >= FEWEST_CELLS)) ||
    column.says('project', 'vote', 'rank') ||
    nameWithin(column.header, hints) !== undefined;
  const holdsValues = (column: Column): boolean =>
    column.says('points', 'count', 'total', 'cost', 'amount', 'voter', 'time') ||
    (column.says('rank') &&
      !/\d/.test(column.words) &&
      !column.says('project', 'trait') &&
      !nameWithin(column.header, hints));
  const others = candidatesIn(sample, names, naming, true).filter(
    (own) =>
      own.isRead &&
      !own.column.given &&
      !chosen.copies.includes(own.column) &&
      !holdsValues(own.column) &&
      !chosen.votes.some(
        (vote) => vote.column === own.column || (!idsRepeat && isCopy(vote, own)),
      ) &&
      (own.isClear || !(own.column.countsUp || countsVotes(own.column, chosen.votes))),
  );
  const named = groupsOf(chosen.votes);
  const further = others.filter((own) => {
    const isApart = ![...groupsOf([own])].some((group) => named.has(group));
    if (idsRepeat && !own.hasTitles) return isQuestion(own);
    const coversRest =
      own.column.distinct.size > 1 &&
      own.column.values.length >= 10 &&
      named.size + groupsOf([own]).size === names.projects.length;
    return (
      isApart &&
      (coversRest ||
        isQuestion(own) ||
        (hasPots && !own.column.says('id') && !own.column.says('trait')))
    );
  });
  if (further.length === 0) return chosen;
  const votes = [...chosen.votes, ...further].sort((a, b) => a.column.at - b.column.at);
  const isLeft = (column: Column): boolean => !votes.some((vote) => vote.column === column);
  const undecided = chosen.undecided.some(isLeft) ? chosen.undecided : [];
  return { votes, copies: chosen.copies, unused: chosen.unused.filter(isLeft), undecided };
}
