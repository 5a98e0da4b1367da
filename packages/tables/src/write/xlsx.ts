import { english } from '@pb/language';
import { LimitError, type Money } from '@pb/model';
import { escapeControls } from '@pb/model/kit';
import { EXCEL } from '../limits.js';

/** A string is always text, whatever it looks like. Money is a number if a spreadsheet can hold it exactly. */
export type SheetCell = string | number | Money | undefined;

export interface Sheet {
  readonly name: string;
  /** The header row first. */
  readonly rows: readonly (readonly SheetCell[])[];
}

export async function toXlsx(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const { default: write } = await import('write-excel-file/universal');
  const blob = await write(
    sheets.map(({ name, rows }) => {
      if (rows.length > EXCEL.rows)
        throw new LimitError(english.say('table.sheetFull', { limit: EXCEL.rows }));
      const widthOf = (column: number): number =>
        Math.max(...rows.slice(0, 200).map((row) => String(row[column] ?? '').length));
      return {
        sheet: name,
        stickyRowsCount: 1,
        columns: rows[0].map((_, column) => ({ width: Math.min(widthOf(column) + 3, 60) })),
        data: rows.map((row, k) =>
          row.map((cell) =>
            k === 0 ? { value: valueOf(cell), fontWeight: 'bold' as const } : valueOf(cell),
          ),
        ),
      };
    }),
  ).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function valueOf(cell: SheetCell): string | number | undefined {
  if (typeof cell === 'object')
    return cell.toFixed().length <= EXCEL.digits ? cell.toNumber() : cell.toFixed();
  if (typeof cell !== 'string') return cell;
  if (cell.length > EXCEL.characters)
    throw new LimitError(english.say('table.cellFull', { limit: EXCEL.characters }));
  // In a workbook _x0041_ stands for A, and _x005F_ for the underscore itself.
  return escapeControls(cell).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
}
