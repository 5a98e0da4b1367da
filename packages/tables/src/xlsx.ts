import { InputError, LimitError, type Money, toFraction } from '@pb/model';
import { escapeControls } from '@pb/model/kit';
import { type Grid, type Row, TABLE_LIMITS } from './table.js';

/** A string is always text, whatever it looks like. Money is a number if a spreadsheet can hold it exactly. */
export type SheetCell = string | number | Money | undefined;

export interface Sheet {
  readonly name: string;
  /** The header row first. */
  readonly rows: readonly (readonly SheetCell[])[];
}

const EXCEL = { rows: 1_048_576, characters: 32_767, digits: 15 };

export async function toXlsx(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const { default: write } = await import('write-excel-file/universal');
  const blob = await write(
    sheets.map(({ name, rows }) => {
      if (rows.length > EXCEL.rows)
        throw new LimitError(`a sheet holds ${EXCEL.rows} rows at most; use CSV`);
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
    throw new LimitError(`a cell holds ${EXCEL.characters} characters at most; use CSV`);
  return escapeControls(cell);
}

/** Every sheet of a workbook. */
export async function readXlsx(bytes: Uint8Array, file: string): Promise<Grid[]> {
  const [{ unzipSync }, { default: read }] = await Promise.all([
    import('fflate'),
    import('read-excel-file/universal'),
  ]);
  let unpacked = 0;
  try {
    unzipSync(bytes, { filter: ({ originalSize }) => (unpacked += originalSize) < 0 });
    if (unpacked <= TABLE_LIMITS.unpackedBytes) {
      const sheets = await read(new Uint8Array(bytes).buffer, {
        trim: false,
        parseNumber: (digits) => ({ digits }),
      });
      return sheets.map(({ sheet, data }) => ({
        file: sheets.length > 1 ? `${file}, sheet ${sheet}` : file,
        rows: data
          .map((cells, k) => rowOf(cells, k + 1))
          .filter(({ cells }) => cells.some((cell) => cell.trim() !== '')),
      }));
    }
  } catch {
    throw new InputError('this is no XLSX workbook, or it is damaged', { file });
  }
  throw new InputError(
    `the workbook unpacks to more than the limit of ${TABLE_LIMITS.unpackedBytes / 2 ** 20} MiB`,
    { file },
  );
}

function rowOf(values: readonly unknown[], line: number): Row {
  const numeric = new Set<number>();
  const cells = values.map((value, column) => {
    if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '');
    if (typeof value === 'string' || typeof value === 'boolean') return String(value);
    if (value === null || value === undefined) return '';
    const { digits } = value as { digits: string };
    numeric.add(column);
    // A workbook stores 0.1 + 0.2 with the noise of a double, and shows it without.
    return /^\d+$/.test(digits)
      ? digits
      : (toFraction(Number(digits).toPrecision(EXCEL.digits)).toDecimal() ?? digits);
  });
  return { line, cells, numeric };
}
