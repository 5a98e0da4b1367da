// The columns of a table of ballots that are neither the votes nor the voter.
import { markOf } from '../../cells/marks.js';
import { isNumber } from '../../cells/shapes.js';
import { saysOnly, wordsOf } from '../../cells/words.js';
import { groupBy } from '../../group-by.js';
import type { ColumnMapping, Layout } from '../../mapping/mapping.js';
import { asPersonal, identifiesVoter } from '../personal.js';
import type { Column } from '../sample.js';

export interface Surroundings {
  readonly layout: Layout;
  readonly votes: readonly Column[];
  /** In the sample. */
  readonly voters: number;
  readonly hasVoter: boolean;
  readonly isPlain: boolean;
  readonly keepsPersonal: boolean;
  /** Whether a column holds the number or the sum of each row's votes. */
  readonly isRowTotal: (column: Column) => boolean;
}

export function holdsMarks({ values }: Column): boolean {
  return values.length > 0 && values.every((value) => markOf(value) !== undefined);
}

export function otherColumn(column: Column, around: Surroundings): ColumnMapping {
  const { header, values } = column;
  const { layout, isPlain } = around;
  if (header === '' && values.length === 0) return { header, role: 'ignore' };
  if (identifiesVoter(column)) return asPersonal(column, around.keepsPersonal);
  if (values.length === 0) return { header, role: 'keep' };
  const isTrait = column.says('trait', 'consent', 'id', 'category');
  if (showsCompletion(column)) return { header, role: 'finished' };
  if (layout !== 'long' && !isTrait && around.isRowTotal(column))
    return { header, role: isPlain ? 'keep' : 'row-total' };
  const isCounted = column.says('count') || (saysOnly(column.words, 'tally') && layout !== 'long');
  const isSerial = values.length > 9 && column.distinct.size === values.length;
  if (isCounted && column.holdsNumbers && !column.says('trait') && !isSerial)
    return values.every((value) => value === '1') && layout !== 'wide'
      ? { header, role: 'keep' }
      : { header, role: 'keep', doubt: 'holds-counts' };
  // An id tells rows apart, so small numbers that repeat under such a word count something.
  const isNumberOf =
    column.says('id') && !column.says('trait', 'category') && !around.hasVoter && layout !== 'long';
  if (
    isNumberOf &&
    column.distinct.size > 1 &&
    !column.isDistinct &&
    column.mostly((value) => /^\d{1,3}$/.test(value))
  )
    return { header, role: 'keep', doubt: 'holds-counts' };
  const isMarked = holdsMarks(column);
  const isSmall = column.mostly((value) => /^\d{1,4}([.,;|] ?\d{1,4})*$/.test(value));
  // Ballots that are cast many times over come beside some that are cast once or twice.
  const isAgeOrYear =
    column.distinct.size > 3 &&
    values.every((value) =>
      (layout === 'long' ? /^(19|20)?[0-9]\d$/ : /^[1-9]\d{1,4}$/).test(value),
    );
  if (layout === 'wide' && !isTrait && (isMarked || isSmall || isLikeVotes(column, around.votes))) {
    // What everyone has ticked is a consent.
    const isConsent =
      values.length > 9 && values.length === column.cells.length && column.distinct.size === 1;
    if (isConsent || values.every((value) => markOf(value) === false))
      return { header, role: 'keep' };
    if (liesAmongVotes(column, around.votes) && !isAgeOrYear && hasCellsOf(column, around.votes))
      return { header, role: 'keep', doubt: 'names-no-project' };
  }
  if (
    !isTrait &&
    isMarked &&
    (layout !== 'list' || column.header.includes('[')) &&
    (column.distinct.size > 1 || values.length < column.cells.length)
  )
    return { header, role: 'keep', doubt: 'holds-marks' };
  const holdsNumbers =
    (isSmall && !isTrait && !isAgeOrYear && column.distinct.size > 1 && !column.countsUp) ||
    (column.says('points') && column.mostly((value) => /^\d/.test(value)));
  if (holdsNumbers) return { header, role: 'keep', doubt: 'holds-numbers' };
  if (!isPlain && !isTrait && setsFewApart(column)) return { header, role: 'finished' };
  return !isPlain && tellsVotersApart(column, around.voters)
    ? { header, role: 'personal' }
    : { header, role: 'keep' };
}

/** A date or a status, which a vote that was never sent lacks or has different. */
function showsCompletion(column: Column): boolean {
  if (column.says('trait') && !column.says('finished')) return false;
  const isStatus = (value: string): boolean =>
    value.length < 20 && saysOnly(wordsOf(value), 'unfinished');
  return (
    column.holdsDates ||
    (column.says('finished') &&
      (holdsMarks(column) || column.distinct.size <= 4 || column.says('time'))) ||
    [...column.distinct].some(isStatus)
  );
}

/** In any language, a word that a few rows have in place of that of all others may mark them as void. */
function setsFewApart({ cells }: Column): boolean {
  const groups = [...groupBy(cells, (cell) => cell)].sort((a, b) => b[1].length - a[1].length);
  const isWord = ([cell]: [string, unknown]): boolean => /^[\p{L} -]{0,24}$/u.test(cell);
  return (
    groups.length > 1 &&
    groups.length < 4 &&
    groups.every(isWord) &&
    groups[0][1].length >= Math.max(0.8 * cells.length, 8) &&
    (groups[0][0] !== '' || groups.every(([cell]) => cell.split(' ').length < 3))
  );
}

function isLikeVotes(column: Column, votes: readonly Column[]): boolean {
  return (
    column.mostly((value) => isNumber(value) && value.length < 12) &&
    !column.isDistinct &&
    column.distinct.has('0') &&
    votes.length > 0
  );
}

/** Beside columns of nothing but marks, it must have mostly marks too. */
function hasCellsOf(column: Column, votes: readonly Column[]): boolean {
  const areMarked = votes.every(
    (own) => own.mostly((value) => !isNumber(value)) || own.values.length === 0,
  );
  return (
    !areMarked || column.values.every((value) => !isNumber(value) || value === '0' || value === '1')
  );
}

/** Whether it stands between or beside the projects' columns, under the same question if they have one. */
function liesAmongVotes({ at, header }: Column, votes: readonly Column[]): boolean {
  const question = (own: string): string => /^[^[]*\[/.exec(own)?.[0] ?? '';
  const [first, last] = [votes[0], votes[votes.length - 1]];
  if (question(first.header) !== '')
    return votes.some((vote) => question(vote.header) === question(header));
  return at >= first.at - 1 && at <= last.at + 1 && !header.endsWith('?');
}

/** Free text, or a code, that is different for nearly every voter points to them, whatever its header. */
function tellsVotersApart(column: Column, voters: number): boolean {
  const { distinct, values } = column;
  return (
    !column.says('trait', 'category', 'time') &&
    distinct.size >= 0.7 * Math.min(voters, values.length) &&
    (distinct.size >= 3 || column.mostly((value) => value.split(' ').length > 3)) &&
    column.mostly((value) => /\p{L}|\d{6}/u.test(value))
  );
}
