// The list and long layouts: columns whose cells name projects.
import { LIST_SEPARATORS, ListReader, Verdict } from '../cells/lists.js';
import { markOf } from '../cells/marks.js';
import type { ProjectNames } from '../cells/project-names.js';
import { isNumber } from '../cells/shapes.js';
import { numbersIn, saysOnly } from '../cells/words.js';
import type { NamedBy, TableMapping } from '../mapping/mapping.js';
import { isOwnChoice, ownColumn } from './plain.js';
import type { Column, Sample } from './sample.js';

/** A column whose cells may be projects. */
export interface Candidate {
  readonly column: Column;
  readonly separators: string;
  /** Whether most cells read as projects. */
  readonly isRead: boolean;
  /** Titles, lists and ids with letters are no accident, as small numbers may be. */
  readonly isClear: boolean;
  readonly isHinted: boolean;
  readonly hasLists: boolean;
  readonly hasTitles: boolean;
  readonly hasIds: boolean;
  readonly hasPoints: boolean;
  /** For each row of the sample, the projects that its cell may name. */
  readonly rows: readonly (readonly number[])[];
}

export interface VoteColumns {
  readonly votes: readonly Candidate[];
  /** Those that say the same as a column of votes, such as a title beside an id. */
  readonly copies: readonly Column[];
  /** Those that hold projects too, and those among which the user has to choose. */
  readonly unused: readonly Column[];
  readonly undecided: readonly Column[];
}

export type Naming = Pick<TableMapping, 'namedBy' | 'listSeparators'>;

/** Makes the reader for each set of separators once. */
function listReaders(names: ProjectNames, namedBy?: NamedBy): (separators: string) => ListReader {
  const readers = new Map<string, ListReader>();
  return (separators) => {
    const reader = readers.get(separators) ?? new ListReader(names, namedBy, separators);
    readers.set(separators, reader);
    return reader;
  };
}

/** The usual separators, unless one alone reads all that they read and in one way, or others read more. */
function separatorsOf(
  values: readonly string[],
  readerFor: (separators: string) => ListReader,
): string {
  const count = (separators: string, test: (verdict: Verdict) => boolean): number =>
    values.filter((value) => test(readerFor(separators).readText(value))).length;
  const known = (separators: string): number =>
    count(separators, (verdict) => verdict !== Verdict.HasUnknown);
  const usual = known(LIST_SEPARATORS);
  if (count(LIST_SEPARATORS, (verdict) => verdict === Verdict.TwoWays) > 0) {
    const singles = [...LIST_SEPARATORS].filter((single) => known(single) >= usual);
    return singles.length === 1 ? singles[0] : LIST_SEPARATORS;
  }
  if (usual === values.length) return LIST_SEPARATORS;
  const others = [' ', '/', '+', '\t'].map((other) => LIST_SEPARATORS + other);
  const unread = values.length - usual;
  // A space or a slash beside a title may be part of a title that is unknown.
  const hasTitles = (other: string): boolean =>
    values.some((value) => readerFor(other).accepts(value) && readerFor(other).hasTitle);
  return (
    others.find(
      (other) =>
        2 * (known(other) - usual) > unread &&
        known(other) - usual > 0.1 * values.length &&
        (!hasTitles(other) || (other !== `${LIST_SEPARATORS} ` && known(other) - usual > 1)),
    ) ?? LIST_SEPARATORS
  );
}

/** @param isAny Also those that read as projects by what may be an accident. */
export function candidatesIn(
  { columns }: Sample,
  names: ProjectNames,
  naming: Naming,
  isAny = false,
): Candidate[] {
  const readerFor = listReaders(names, naming.namedBy);
  const own = [ownColumn(columns, 'oneProject'), ownColumn(columns, 'list')];
  const hasProjectColumn = columns.some(
    (column) => saysOnly(column.words, 'project', 'id', 'title') && column.says('project'),
  );
  return columns.flatMap((column): Candidate[] => {
    const isSettled = column.given?.role === 'vote';
    if (column.given && !isSettled) return [];
    const separators =
      naming.listSeparators ?? separatorsOf(column.values.slice(0, 200), readerFor);
    const lists = readerFor(separators);
    let [hasLists, hasTitles, hasIds, hasLetters, hasPoints] = [false, false, false, false, false];
    const projectsOf = new Map<string, number[]>();
    for (const value of column.distinct) {
      if (!lists.accepts(value)) continue;
      const isAmbiguous = lists.readText(value) === Verdict.SameName;
      projectsOf.set(value, [...(isAmbiguous ? lists.rivals : lists.items.toArray())]);
      hasLists ||= lists.items.length > 1;
      hasTitles ||= lists.hasTitle;
      hasIds ||= lists.hasId;
      hasPoints ||= lists.points.length > 0;
      hasLetters ||= !isNumber(value) && markOf(value) === undefined;
    }
    const isRank = hasProjectColumn && column.says('rank') && numbersIn(column.words).length === 0;
    const isOfOther =
      isRank || column.says('voter', 'count', 'total', 'points', 'trait', 'time', 'cost', 'amount');
    const isHinted =
      column.says('project', 'vote', 'rank') &&
      !isOfOther &&
      (column.says('project') || !column.says('id'));
    const isRead = column.mostly(
      (value) => projectsOf.has(value) || (value === '0' && projectsOf.size > 1),
    );
    const isClear = isRead && (hasLists || hasLetters);
    const isOwn = own.includes(column) || isOwnChoice(column);
    const isAccident =
      (isOfOther &&
        !(hasTitles && !column.says('trait')) &&
        !(hasLists && !column.says('points', 'cost', 'amount', 'total'))) ||
      (!isClear &&
        !isHinted &&
        (column.says('id', 'ballot', 'finished', 'category') || column.countsUp));
    const mayBeChoice = numbersIn(column.words).length > 0 && !isOfOther && !isRead;
    const hasSome = (hasTitles || hasLists) && !isAccident;
    if (!isSettled && !isOwn && !mayBeChoice && !hasSome && (!isRead || (isAccident && !isAny)))
      return [];
    const rows = column.cells.map((cell) => projectsOf.get(cell) ?? []);
    return [
      {
        column,
        separators,
        isRead,
        isClear,
        isHinted: isHinted || isOwn,
        hasLists,
        hasTitles,
        hasIds,
        hasPoints,
        rows,
      },
    ];
  });
}

/** Whether a column's numbers are how many projects the other columns name, in each row. */
export function countsVotes({ cells, words }: Column, others: readonly Candidate[]): boolean {
  if (numbersIn(words).length > 0) return false;
  const counts = cells.map((_, row) => others.reduce((sum, { rows }) => sum + rows[row].length, 0));
  const agreeing = cells.filter((cell, row) => (cell || '0') === String(counts[row])).length;
  return counts.some((count) => count > 1) && agreeing >= 0.8 * cells.length;
}

/** Columns such as `Choice 1` and `2nd choice (optional)`, which hold a list between them. */
function choicesAmong(candidates: readonly Candidate[]): Candidate[] {
  const numbered = candidates.filter(
    ({ column }) => numbersIn(column.words).length > 0 && !column.header.endsWith('?'),
  );
  const stem = ({ column }: Candidate): string | undefined => /\p{L}+/u.exec(column.words)?.[0];
  const read = numbered.filter(
    (own) =>
      isOwnChoice(own.column) ||
      (own.isRead &&
        (!own.hasLists ||
          (own.isHinted && numbered.some((other) => other.isRead && !other.hasLists)))),
  );
  const isKin = (own: Candidate): boolean =>
    read.some((other) => other !== own && stem(other) === stem(own));
  // A choice that nobody made, or that has faults, is known by the header that it shares with others.
  const choices = numbered.filter(
    (own) =>
      (read.includes(own) &&
        (own.isHinted || numbered.some((other) => other !== own && stem(other) === stem(own)))) ||
      isKin(own) ||
      (own.isHinted && own.column.values.length === 0),
  );
  const isFamily = choices.length > 1 || choices.some(({ column }) => isOwnChoice(column));
  return isFamily && choices.some((own) => read.includes(own)) ? choices : [];
}

export const isCopy = (a: Candidate, b: Candidate): boolean =>
  a.isRead &&
  b.isRead &&
  a.rows.filter(
    (own, row) =>
      own.length + b.rows[row].length === 0 ||
      (a.hasLists || b.hasLists
        ? own.join() === b.rows[row].join()
        : own.some((p) => b.rows[row].includes(p))),
  ).length >=
    0.95 * a.rows.length;

function areApart(a: Candidate, b: Candidate): boolean {
  const named = new Set(a.rows.flat());
  return !b.rows.flat().some((project) => named.has(project));
}

/** Columns that the user calls votes join those that are clear without them, and settle any doubt. */
export function chooseVotes(sample: Sample, all: readonly Candidate[]): VoteColumns {
  const settled = all.filter(({ column }) => column.given);
  const unaided = likeliestVotes(sample, all);
  if (settled.length === 0) return unaided;
  const isBeside = settled.every((own) => own.isRead && !unaided.copies.includes(own.column));
  const clear = unaided.votes.filter(
    ({ column }) => isBeside && !unaided.undecided.includes(column),
  );
  const votes = all.filter((own) => settled.includes(own) || clear.includes(own));
  const others = all.filter((own) => own.isRead && !votes.includes(own));
  const isRepeat = (own: Candidate): boolean => votes.some((vote) => isCopy(vote, own));
  const columnsOf = (some: Candidate[]): Column[] => some.map(({ column }) => column);
  const unused = columnsOf(others.filter((own) => !isRepeat(own)));
  return { votes, copies: columnsOf(others.filter(isRepeat)), unused, undecided: [] };
}

function likeliestVotes({ columns, table }: Sample, all: readonly Candidate[]): VoteColumns {
  const numbered = choicesAmong(all);
  const likely = all.filter(
    (own) => own.isRead && (own.isClear || own.isHinted || numbered.includes(own)),
  );
  const countsOthers = (own: Candidate): boolean =>
    countsVotes(
      own.column,
      likely.filter((other) => other !== own),
    );
  // Votes that are the ballots' own running numbers are none, if another column has votes.
  const numbersRows = ({ column }: Candidate): boolean =>
    column.cells.length > 3 && column.countsUp && likely.some((other) => !other.column.countsUp);
  const candidates = all.filter((own) => own.isClear || !(countsOthers(own) || numbersRows(own)));

  const own = [ownColumn(columns, 'oneProject'), ownColumn(columns, 'list')];
  const ownOnes = own.flatMap((column) => candidates.filter((other) => other.column === column));
  const choices = choicesAmong(candidates);
  const read = candidates.filter(({ isRead }) => isRead);
  // Small numbers under "Votes" may be how many there are.
  const sure = ownOnes.filter(
    ({ isRead, isClear, column }) => isRead && (isClear || column.words !== 'votes'),
  );
  const best =
    [
      table.headerRow < 0 ? read : [],
      choices.length > 0
        ? [...new Set([...choices, ...sure.filter((c) => c.column === own[1])])]
        : [],
      sure.slice(0, 1),
      read.filter(({ isClear, isHinted }) => isClear && isHinted),
      read.filter(({ isClear }) => isClear),
      read.filter(({ isHinted }) => isHinted),
      ownOnes.slice(0, 1),
      // Many mistyped titles are faults to list, and no reason to pass over the table.
      candidates.filter(({ isHinted, hasTitles, hasLists }) => isHinted && (hasTitles || hasLists)),
      read.filter(({ column }) => column.distinct.size > 1),
    ].find(({ length }) => length > 0) ?? [];
  if (best.length === 0) return { votes: [], copies: [], unused: [], undecided: [] };

  const isJoint = table.headerRow < 0 || choices.length > 0;
  const votes = isJoint ? [...best] : [best[0]];
  const [copies, unused, undecided]: Column[][] = [[], [], []];
  for (const other of read.filter((candidate) => !votes.includes(candidate))) {
    if (votes.length === 1 && isCopy(votes[0], other)) {
      // An id tells projects with the same title apart.
      const prefersId = votes[0].hasTitles && !other.hasTitles && other.isHinted;
      copies.push(prefersId ? votes.splice(0, 1, other)[0].column : other.column);
    } else if (ownOnes.includes(votes[0]) || isOwnChoice(votes[0].column))
      unused.push(other.column);
    else if (isJoint) (other.isClear || other.isHinted ? undecided : unused).push(other.column);
    // One question for each district or size of project.
    else if ((other.isClear || other.isHinted) && votes.every((vote) => areApart(vote, other)))
      votes.push(other);
    else (best.includes(other) || other.isClear ? undecided : unused).push(other.column);
  }
  // Free text that names a project now and then may be a question with an answer "Other".
  for (const own of candidates)
    if (
      !own.isRead &&
      (own.hasTitles || own.hasLists) &&
      !votes.includes(own) &&
      !own.column.holdsNumbers
    )
      unused.push(own.column);
  if (undecided.length > 0 && !isJoint) undecided.push(...votes.map(({ column }) => column));
  return { votes: votes.sort((a, b) => a.column.at - b.column.at), copies, unused, undecided };
}

/** For each column, the number in its header that sets it apart from the others. */
export function ranksOf(columns: readonly Column[]): (number | undefined)[] {
  const numbers = columns.map(({ words }) => numbersIn(words));
  const most = Math.max(...numbers.map(({ length }) => length));
  const places = Array.from({ length: most }, (_, k) => [k, -1 - k]).flat();
  const readings = places
    .map((place) => numbers.map((own) => own.at(place)))
    .filter((ranks) => !ranks.includes(undefined) && new Set(ranks).size === ranks.length);
  const order = (ranks: (number | undefined)[]): string =>
    [...ranks.keys()].sort((a, b) => Number(ranks[a]) - Number(ranks[b])).join();
  const isClear = readings.length > 0 && readings.every((own) => order(own) === order(readings[0]));
  return isClear ? readings[0] : columns.map(() => undefined);
}

export function namingOf(votes: readonly Candidate[], given: Naming): Naming {
  const [hasIds, hasTitles] = [votes.some((c) => c.hasIds), votes.some((c) => c.hasTitles)];
  const odd = votes.find(({ separators }) => separators !== LIST_SEPARATORS);
  return {
    namedBy:
      given.namedBy ?? (hasTitles ? (hasIds ? 'id-or-title' : 'title') : hasIds ? 'id' : undefined),
    listSeparators: given.listSeparators ?? odd?.separators,
  };
}
