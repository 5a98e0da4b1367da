import { phrase, type Phrase } from '@pb/language';
import { BALLOT_TYPES, type BallotType } from '@pb/model';
import { quote } from '@pb/model/kit';
import { canonicalName, normalName, STRUCTURAL_KEYS } from '../format.js';
import { LIMITS } from '../limits.js';
import type { Problems } from '../problems.js';
import { readNumber } from '../text/numbers.js';
import type { Sections } from './sections.js';

/** META's values and their lines, by key. */
export type MetaRows = Map<string, { readonly value: string; readonly line: number }>;

/** Keys that a count or a recount depends on, so that doubt about them is an error. */
const DECISIVE_KEYS = [...STRUCTURAL_KEYS, 'rule', 'min_project_score_threshold'];

export function readMeta(sections: Sections): MetaRows {
  const { rows, problems } = sections;
  const meta: MetaRows = new Map();
  for (let count = 0; sections.nextRow(); count++) {
    const { line } = rows;
    const key = canonicalName('META', rows.text(0));
    const cells = Array.from({ length: Math.max(rows.filled - 1, 0) }, (_, k) => rows.text(k + 1));
    let value = cells.join(String.fromCharCode(rows.separator));
    if (count === 0 && normalName(key + value) === 'keyvalue') continue;
    if (count > LIMITS.metaKeys) {
      problems.fatal(phrase('file.metaTooLong', { limit: LIMITS.metaKeys }), line);
    }
    const doubt = (message: Phrase, remedy: Phrase): void =>
      DECISIVE_KEYS.includes(key)
        ? problems.error('meta', message, line)
        : problems.warn('meta', phrase('problem.remedied', { message, remedy }), line);
    if (cells.length > 1)
      doubt(
        phrase('file.severalCells', { key: quote(key), cells: cells.length }),
        phrase('file.theyAreJoined'),
      );
    const earlier = meta.get(key);
    if (earlier && earlier.value !== value) {
      doubt(
        phrase('file.anotherValue', {
          key: quote(key),
          line: problems.placeOf(earlier.line).line,
        }),
        phrase('file.bothKept'),
      );
      value = DECISIVE_KEYS.includes(key) ? earlier.value : `${earlier.value} ${value}`;
    }
    meta.set(key, { value, line });
  }
  return meta;
}

export function statedBallotType(meta: MetaRows, problems: Problems): BallotType | undefined {
  const stated = meta.get('vote_type');
  if (stated === undefined || stated.value === '') return undefined;
  return (
    BALLOT_TYPES.find((type) => normalName(type) === normalName(stated.value)) ??
    problems.fatal(
      phrase('file.badVoteType', {
        types: BALLOT_TYPES.join(', '),
        value: quote(stated.value),
      }),
      stated.line,
    )
  );
}

/** A whole number as written. It has no decimals, so a mark before three digits groups them. */
export function readCount(text: string): number | undefined {
  const reading = readNumber(text.replace(/^([1-9]\d{0,2})[.,](\d{3})$/, '$1$2'));
  const count = 'decimal' in reading ? Number(reading.decimal) : NaN;
  return Number.isInteger(count) ? count : undefined;
}

/** The value of `num_votes` or `num_projects`, with its line. */
export function statedCount(
  meta: MetaRows,
  key: string,
  problems: Problems,
): { count: number; line: number } | undefined {
  const stated = meta.get(key);
  if (stated === undefined || stated.value === '') return undefined;
  const count = readCount(stated.value);
  if (count !== undefined) return { count, line: stated.line };
  problems.error('meta', phrase('file.notWhole', { key, value: quote(stated.value) }), stated.line);
  return undefined;
}
