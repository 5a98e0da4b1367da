import { phrase } from '@pb/language';
import { IntList, quote } from '@pb/model/kit';
import { TextIndex } from '@pb/pabulib-io/kit';
import { hasEmail, isDate, mostly } from '../../cells/shapes.js';
import { says, wordsOf } from '../../cells/words.js';
import type { Findings } from '../findings.js';
import type { MappedTable } from '../mapped-table.js';
import type { Voters } from './voters.js';

const SAMPLE_ROWS = 200;
const LONGEST_KEY = 256;

/**
 * Finds ballots that may be one person's although their ids differ: by an e-mail address or a code
 * that they share or, across tables, by ids that differ only in letter case or leading zeros. The
 * regulation's rule for repeated voters settles the first kind, and rows that two exports both have.
 */
export function warnOfSameVoters(
  tables: readonly MappedTable[],
  voters: Voters,
  findings: Findings,
): void {
  const columnsOf = new Map(
    tables.map((mapped) => [mapped, keyColumns(mapped, tables.length > 1)]),
  );
  // One person rightly has a ballot in the table of each pot.
  if (tables.some(({ mapping }) => mapping.pot !== tables[0].mapping.pot)) return;
  if ([...columnsOf.values()].every(({ length }) => length === 0)) return;
  const [keys, owners] = [new TextIndex(voters.count), new IntList(voters.count)];
  const key = new Uint8Array(LONGEST_KEY + 1);
  voters.forEach((mapped, row, voter) => {
    const { grid } = mapped;
    for (const { column, isId } of columnsOf.get(mapped) ?? []) {
      const at = mapped.cellAt[column];
      let [from, length] = [grid.start(row, at), 1];
      const end = Math.min(grid.end(row, at), from + LONGEST_KEY);
      if (end <= from) continue;
      key[0] = Number(mapped.columns[column].role === 'ballot-number');
      while (from < end - 1 && grid.bytes[from] === 48) from++;
      for (; from < end; from++)
        key[length++] =
          grid.bytes[from] >= 65 && grid.bytes[from] <= 90
            ? grid.bytes[from] + 32
            : grid.bytes[from];
      const known = keys.add(key, 0, length);
      if (known < 0) owners.push(voter);
      const earlier = known < 0 ? -1 : owners.items[known];
      if (earlier < 0 || earlier === voter || voters.isRepeated(voter)) continue;
      const { file, line } = voters.placeOf(earlier);
      if (isId && file === grid.file) continue;
      const isCopy = isId && voters.isCopyOf(voter, earlier);
      if (
        isCopy &&
        findings.options.repeatedVoter === undefined &&
        !findings.allows('repeated-voters')
      ) {
        return findings.error(
          'repeated-voters',
          phrase('table.overlap', { file, line }),
          mapped.placeOf(row),
        );
      }
      if (isCopy || (!isId && findings.options.repeatedVoter !== undefined)) {
        voters.addRepeat(voter, earlier);
        continue;
      }
      const where =
        file === grid.file
          ? phrase('table.onLine', { line })
          : phrase('table.inFileOnLine', { file, line });
      const message = phrase('table.sameVoter', {
        column: quote(mapped.table.nameOf(column)),
        where,
        row: mapped.referenceTo(row),
      });
      const about = { kind: 'voters', column: mapped.table.nameOf(column) } as const;
      // Running numbers may well start anew in each table.
      if (isId) findings.warn('same-voter', message, mapped.placeOf(row), String(column));
      else findings.doubt(about, 'same-voter', message, mapped.placeOf(row), String(column));
    }
  });
}

/** Whether texts are, in any language, codes or national ids: all alike in length, and nearly all different. */
function areCodes(values: readonly string[]): boolean {
  const isCode = (value: string): boolean =>
    value.length === values[0].length &&
    (/^[\d-]+$/.test(value) ? value.length > 8 : /^[\p{L}\d+-]{6,}$/u.test(value)) &&
    // Neither a date nor a Dutch postcode.
    !isDate(value) &&
    !/^\d{4}[A-Z]{2}$/.test(value);
  return (
    values.length > 4 &&
    values.every(isCode) &&
    mostly(values, (value) => /\d/.test(value)) &&
    new Set(values).size >= 0.7 * values.length
  );
}

/** The columns in which each voter should have a value of their own. */
function keyColumns(mapped: MappedTable, withIds: boolean): { column: number; isId: boolean }[] {
  const { table, grid } = mapped;
  const ids = withIds ? mapped.with('voter', 'secret-voter', 'ballot-number') : [];
  const others = mapped.with('personal', 'keep').filter((column) => {
    const values: string[] = [];
    for (let row = table.firstRow; row < grid.rowCount && row < table.firstRow + SAMPLE_ROWS; row++)
      values.push(mapped.text(row, column));
    const filled = values.filter(Boolean);
    const words = wordsOf(table.header[column]);
    const isKey =
      says(words, 'credential') ||
      (mapped.columns[column].role === 'personal' &&
        /\b(code|kod|codigo|kennung)\b/.test(words) &&
        !/post|zip|pocztowy/.test(words)) ||
      (says(words, 'voter') && says(words, 'id')) ||
      (filled.length > 0 && filled.every(hasEmail)) ||
      (!says(words, 'personal', 'trait', 'time') && areCodes(filled));
    const isVaried =
      mapped.mapping.layout === 'long'
        ? new Set(filled).size > 1
        : 2 * new Set(filled).size > filled.length;
    return isKey && isVaried;
  });
  return [...ids, ...others].map((column) => ({ column, isId: ids.includes(column) }));
}
