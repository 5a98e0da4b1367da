// What the stored value of a workbook's cell shows as.
import { toFraction } from '@pb/model';
import { EXCEL } from '../limits.js';
import { isOn, readXml, withoutEntities } from './xml.js';
import type { Zip } from './zip.js';

const DAY_MS = 86_400_000;
const BUILT_IN_DATES = /^(1[4-9]|2[0-2]|2[7-9]|3[0-6]|4[5-7]|5[0-8])$/;

/** How a style shows a number. */
export interface NumberStyle {
  readonly isDate: boolean;
  /** The decimals that it always shows. */
  readonly decimals: number;
  /** The digits that it fills a whole number up to, with zeros before it. */
  readonly digits: number;
  readonly isStruckOut: boolean;
}

export function readStyles(zip: Zip, part: string): NumberStyle[] {
  const codes = new Map<string | undefined, string>();
  const styles: NumberStyle[] = [];
  const struckFonts: boolean[] = [];
  let [isInCellStyles, isInFonts] = [false, false];
  readXml(zip, part, {
    open(name, attributes) {
      if (name === 'cellXfs') isInCellStyles = true;
      if (name === 'fonts') isInFonts = true;
      if (name === 'font' && isInFonts) struckFonts.push(false);
      if (name === 'strike' && isInFonts)
        struckFonts[struckFonts.length - 1] = isOn(attributes().val ?? '1');
      if (name !== 'numFmt' && !(name === 'xf' && isInCellStyles)) return;
      const { numFmtId = '', formatCode = '', fontId } = attributes();
      if (name === 'numFmt') codes.set(numFmtId, withoutEntities(formatCode));
      else {
        const code = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*]|[\\_*].|General/gi, '');
        const isDate =
          code === undefined
            ? BUILT_IN_DATES.test(numFmtId)
            : /[dmyhs]/i.test(code) && !/#|(?<!s\.0*)0/i.test(code);
        styles.push({
          isDate,
          digits: /^0+$/.exec(code ?? '')?.[0].length ?? 0,
          isStruckOut: struckFonts[Number(fontId)] ?? false,
          decimals: /^0\.(0+)$/.exec(code ?? (numFmtId === '2' ? '0.00' : ''))?.[1].length ?? 0,
        });
      }
    },
    close(name) {
      if (name === 'cellXfs') isInCellStyles = false;
      if (name === 'fonts') isInFonts = false;
    },
  });
  return styles;
}

export function dateText(days: number, isFrom1904: boolean): string | undefined {
  const date = new Date(Math.round((days - (isFrom1904 ? 24_107 : 25_569)) * DAY_MS));
  return Number.isNaN(date.getTime())
    ? undefined
    : date.toISOString().replace('T00:00:00.000Z', '');
}

/** A workbook stores 0.1 + 0.2 with the noise of a double, and shows it without. */
export function numberText(stored: string): string | undefined {
  if (/^\d+$/.test(stored)) return stored;
  const number = Number(stored);
  return Number.isFinite(number)
    ? toFraction(number.toPrecision(EXCEL.digits)).toDecimal()
    : undefined;
}

/**
 * Undoes `_x000D_` and its like. Spreadsheets write so only the underscore and what XML cannot
 * hold; any other, as in an id `b_x0041_`, is the user's own text from a writer that does not escape.
 */
export function cellText(stored: string): string {
  const text = stored.includes('_x')
    ? stored.replace(/_x(005F|00[01][\dA-F]|D[89A-F][\dA-F]{2}|FFF[EF])_/gi, (_, code: string) =>
        String.fromCharCode(parseInt(code, 16)),
      )
    : stored;
  return text.includes('\0') ? text.replaceAll('\0', '\\u0000') : text;
}
