// The list and long layouts: columns whose cells name projects.
import { LIST_SEPARATORS, ListReader, NO_VOTE, Verdict } from '../../cells/lists.js';
import { markOf } from '../../cells/marks.js';
import { nameWithin, partsOf } from '../../cells/pot-names.js';
import type { ProjectNames } from '../../cells/project-names.js';
import { isNumber } from '../../cells/shapes.js';
import { numbersIn, saysOnly } from '../../cells/words.js';
import type { NamedBy, TableMapping } from '../../mapping/mapping.js';
import { isOwnChoice, ownColumn } from '../plain.js';
import type { Column, Sample } from '../sample.js';
import { WEIGHT } from './weights.js';

/** A column whose cells may be projects. */
export interface Candidate {
  readonly column: Column;
  readonly separators: string;
  /** Whether most cells read as projects. */
  readonly isRead: boolean;
  /** Its header says that it holds the votes, so cells that name no project are faults to list. */
  readonly isClaimed: boolean;
  /** Titles, lists and ids with letters are no accident, as small numbers may be. */
  readonly isClear: boolean;
  /** The votes that it names by a title or by an id with letters. */
  readonly namedCells: number;
  /** It has lists of ids, or ids that few numbers or letters are. */
  readonly hasShape: boolean;
  /** Its numbers are how many projects the other columns name, in each row. */
  readonly isRowTotal: boolean;
  /** What its header's words are worth, for it or against it. */
  readonly hint: number;
  readonly hasLists: boolean;
  readonly hasTitles: boolean;
  readonly hasIds: boolean;
  readonly hasPoints: boolean;
  /** Its names fit projects of several pots. */
  readonly isAmbiguous: boolean;
  /** For each row of the sample, the projects that its cell may name. */
  readonly rows: readonly (readonly number[])[];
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

/** Programs rely on the format's own headers, so those hold wherever they can. */
const OWN_HEADER = 1000;

function hintOf(column: Column, { columns }: Sample, { pots }: ProjectNames): number {
  const [isOwn, saysVotes] = [
    isOwnChoice(column) ||
      [ownColumn(columns, 'oneProject'), ownColumn(columns, 'list')].includes(column),
    column.says('project', 'vote', 'rank'),
  ];
  if (isOwn) return /^(vote|project id)$/.test(column.words) ? OWN_HEADER : 2 * WEIGHT.word;
  const isRank =
    column.says('rank') &&
    numbersIn(column.words).length === 0 &&
    !column.says('project') &&
    columns.some((own) => own.says('project') && saysOnly(own.words, 'project', 'id', 'title'));
  if (isRank || column.says('voter', 'count', 'total', 'points', 'time', 'cost', 'amount'))
    return -WEIGHT.word;
  if (pots.length > 1 && nameWithin(column.header, pots.flatMap(partsOf))) return WEIGHT.word;
  if (column.says('trait')) return saysVotes ? WEIGHT.lead : -WEIGHT.word;
  if (saysVotes && (column.says('project') || !column.says('id'))) return WEIGHT.word;
  return column.says('id', 'ballot', 'finished', 'category') ? -WEIGHT.lead : 0;
}

/** The columns that name projects, and those whose headers could make them choices beside such. */
export function candidatesIn(sample: Sample, names: ProjectNames, naming: Naming): Candidate[] {
  const readerFor = listReaders(names, naming.namedBy);
  const all = sample.columns.flatMap((column): Candidate[] => {
    if (column.given && column.given.role !== 'vote') return [];
    const separators =
      naming.listSeparators ?? separatorsOf(column.values.slice(0, 200), readerFor);
    const lists = readerFor(separators);
    const has = { hasLists: false, hasTitles: false, hasIds: false, hasPoints: false };
    const projectsOf = new Map<string, number[]>();
    let isAmbiguous = false;
    for (const value of column.distinct) {
      if (!lists.accepts(value)) continue;
      const isShared = lists.readText(value) === Verdict.SameName;
      projectsOf.set(value, [...(isShared ? lists.rivals : lists.items.toArray())]);
      isAmbiguous ||= isShared && names.pots.length > 1;
      has.hasLists ||= lists.items.length > 1;
      has.hasTitles ||= lists.hasTitle;
      has.hasIds ||= lists.hasId;
      has.hasPoints ||= lists.hasPoints;
    }
    const hint = hintOf(column, sample, names);
    const isRead = column.mostly(
      (value) => projectsOf.has(value) || (NO_VOTE.test(value) && projectsOf.size > 1),
    );
    const hasSome = has.hasTitles || (has.hasLists && hint >= 0);
    const isClaimed = column.given !== undefined || hint > WEIGHT.word || (hint > 0 && hasSome);
    if (!isRead && !isClaimed && !hasSome && (numbersIn(column.words).length === 0 || hint < 0))
      return [];
    const isNamed = (value: string): boolean => /\p{L}/u.test(value) && value.length > 1;
    const namedCells = column.values
      .filter((value) => isNamed(value) && markOf(value) === undefined)
      .reduce((sum, value) => sum + (projectsOf.get(value)?.length ?? 0), 0);
    // `1,5` is also a decimal, and `F` a sex.
    const hasShape =
      isRead &&
      (has.hasLists
        ? !column.says('points', 'cost', 'amount', 'total')
        : [...projectsOf.keys()].some((value) => !/^\d\d?$/.test(value) && !markOf(value)) &&
          (namedCells > 0 || (hint >= 0 && projectsOf.size > 1 && !column.countsUp)));
    const isClear = hasShape && (has.hasLists || ![...projectsOf.keys()].every(isNumber));
    const rows = column.cells.map((cell) => projectsOf.get(cell) ?? []);
    return [
      {
        ...{ column, separators, isRead, isClaimed, isClear, namedCells, hasShape },
        ...{ ...has, isAmbiguous, rows, isRowTotal: false },
        // Small numbers under "Votes" may be how many there are.
        hint:
          column.words === 'votes' && !isClear
            ? WEIGHT.lead
            : isRead
              ? hint
              : Math.min(hint, 2 * WEIGHT.word),
      },
    ];
  });
  const isLikely = ({ isClear, column }: Candidate): boolean =>
    isClear || numbersIn(column.words).length > 0;
  return all.map((own) =>
    !isLikely(own) && countsVotes(own.column, all.filter(isLikely))
      ? { ...own, isRowTotal: true, hint: Math.min(own.hint, 0) }
      : own,
  );
}

/** Whether a column's numbers are how many projects the other columns name, in each row. */
export function countsVotes({ cells, words }: Column, others: readonly Candidate[]): boolean {
  if (numbersIn(words).length > 0) return false;
  const counts = cells.map((_, row) => others.reduce((sum, { rows }) => sum + rows[row].length, 0));
  const agreeing = cells.filter((cell, row) => (cell || '0') === String(counts[row])).length;
  return counts.some((count) => count > 1) && agreeing >= 0.8 * cells.length;
}

export const isCopy = (a: Candidate, b: Candidate): boolean =>
  a.isRead &&
  b.isRead &&
  (!a.isAmbiguous || !b.isAmbiguous) &&
  a.rows.filter(
    (own, row) =>
      own.length + b.rows[row].length === 0 ||
      (a.hasLists || b.hasLists
        ? own.join() === b.rows[row].join()
        : own.some((p) => b.rows[row].includes(p))),
  ).length >=
    0.95 * a.rows.length;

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
