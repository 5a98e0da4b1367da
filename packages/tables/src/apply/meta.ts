import { inputError, phrase } from '@pb/language';
import { BALLOT_TYPES, type BallotType, type Place } from '@pb/model';
import { oneOf, quote } from '@pb/model/kit';
import { LIMITS } from '@pb/pabulib-io';
import { canonicalName, normalName, REQUIRED_KEYS, STRUCTURAL_KEYS } from '@pb/pabulib-io/kit';
import { CellKind } from '../read/grid.js';
import type { Findings } from './findings.js';
import type { MappedTable } from './mapped-table.js';

export interface MetaOptions {
  /** As a person writes it. It overrides the budget in a table of metadata. */
  readonly budget?: string;
  readonly ballotType?: BallotType;
  readonly meta?: Readonly<Record<string, string>>;
}

/** A cell or an option. */
export interface PlacedText {
  readonly text: string;
  /** A workbook has it as a number, which is a plain decimal. */
  readonly isNumeric?: boolean;
  readonly place: Place;
}

export type Meta = Map<string, PlacedText>;

/** The table's keys, then those of the options. */
export function readMeta(
  tables: readonly MappedTable[],
  options: MetaOptions,
  findings: Findings,
): Meta {
  const meta: Meta = new Map();
  for (const mapped of tables) {
    const { grid, table } = mapped;
    if (table.rowCount > LIMITS.metaKeys)
      throw inputError(phrase('table.metaTooLong', { limit: LIMITS.metaKeys }), mapped.placeOf());
    for (let row = table.firstRow; row < grid.rowCount; row++) {
      if (!mapped.isUsed(row) || !mapped.checkRow(row, findings)) continue;
      const [key, place] = [canonicalName('META', grid.text(row, 0)), mapped.placeOf(row)];
      if (key === '') findings.error('meta', phrase('table.valueNoKey'), place);
      else if (meta.has(key)) findings.error('meta', phrase('table.keyTwice', { key }), place);
      meta.set(key, {
        text: grid.raw(row, 1),
        isNumeric: grid.kind(row, 1) === CellKind.Number,
        place,
      });
    }
  }
  const given = [
    ...Object.entries(options.meta ?? {}),
    ...Object.entries({ budget: options.budget, vote_type: options.ballotType }),
  ];
  const earlier = new Map<string, string>();
  for (const [name, text] of given) {
    if (text === undefined) continue;
    const key = canonicalName('META', name);
    const other = earlier.get(key) ?? text;
    if (other !== text)
      findings.warn(
        'given-twice',
        phrase('table.keyOverruled', { key, other: quote(other), text: quote(text) }),
        {},
        key,
      );
    earlier.set(key, text);
    meta.set(key, { text, place: {} });
  }
  return meta;
}

export function ballotTypeIn(meta: Meta): BallotType | undefined {
  const stated = meta.get('vote_type')?.text.trim();
  if (!stated) return undefined;
  return (
    BALLOT_TYPES.find((type) => normalName(type) === normalName(stated)) ??
    oneOf('vote_type', stated, BALLOT_TYPES)
  );
}

/** Whether the metadata is as `electionSheets` writes it, with the numbers of rows. */
export function isOwnMeta(meta: Meta): boolean {
  return STRUCTURAL_KEYS.every((key) => meta.has(key));
}

/** Whether the metadata vouches that every row of this table is what its kind says. */
export function countsEveryRow(meta: Meta, key: string, { table }: MappedTable): boolean {
  return meta.get(key)?.text.trim() === String(table.rowCount);
}

/** Sets what the format requires, and nobody gave, to `unknown`. */
export function completeMeta(meta: Meta, findings: Findings): void {
  const missing = REQUIRED_KEYS.filter((key) => !meta.has(key) && !STRUCTURAL_KEYS.includes(key));
  for (const key of missing) meta.set(key, { text: 'unknown', place: {} });
  if (missing.length > 0)
    findings.warn('required', phrase('table.keysUnknown', { missing: missing.join(', ') }));
}
