import { inputError, phrase } from '@pb/language';
import { LIMITS } from '@pb/pabulib-io';
import { EXCEL } from '../limits.js';
import { CellKind, columnOfLetter, Grid } from './grid.js';
import { cellText, dateText, type NumberStyle, numberText } from './xlsx-values.js';
import { type Attributes, isOn, type XmlReader } from './xml.js';

/** What the sheets of a workbook share. */
export interface Workbook {
  /** A row for each shared string. */
  readonly strings: Grid;
  readonly styles: readonly NumberStyle[];
  readonly isFrom1904: boolean;
}

/** Spaces further than this from the cell before them were typed by accident. */
const STRAY_GAP = 64;

/** Collects the text of a cell or a shared string, without the phonetic guides of Japanese. */
abstract class TextReader implements XmlReader {
  protected value?: string;
  protected line?: number;
  private isInValue = false;
  private isInGuide = false;

  constructor(readonly grid: Grid) {}

  open(name: string, attributes: () => Attributes): void {
    if (name === 'v' || name === 't') {
      this.isInValue = !this.isInGuide;
      this.value ??= '';
    } else if (name === 'rPh') this.isInGuide = true;
    else this.begin(name, attributes);
  }

  close(name: string): void {
    this.isInValue = false;
    if (name === 'rPh') this.isInGuide = false;
    else this.finish(name);
  }

  text(text: string): void {
    if (this.isInValue && (this.value += text).length > LIMITS.cellBytes) this.overflow();
  }

  overflow(): never {
    const place = { file: this.grid.file, line: this.line };
    throw inputError(phrase('table.cellTooLong'), place);
  }

  protected abstract begin(name: string, attributes: () => Attributes): void;
  protected abstract finish(name: string): void;
}

export class StringsReader extends TextReader {
  protected begin(name: string): void {
    if (name === 'si') this.value = '';
  }

  protected finish(name: string): void {
    if (name !== 'si') return;
    // The second cell keeps the row of a blank string.
    this.grid.addText(cellText(this.value ?? ''));
    this.grid.addText('.');
    this.grid.endRow(0);
  }
}

/** Only cells that are there take room, however far out they lie. */
export class SheetReader extends TextReader {
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;
  private isHidden = false;
  private isStruckOut = false;
  /** The formulas whose stored value is 0, and whether any has another. */
  private readonly zeros: [row: number, column: number][] = [];
  private hasResults = false;
  /** As in `A2:A4`. */
  readonly merged: string[] = [];

  constructor(
    file: string,
    private readonly workbook: Workbook,
  ) {
    super(new Grid(file));
  }

  /** A program that leaves the calculating to whoever opens the workbook stores 0 for every formula. */
  distrustZeros(): void {
    for (const [row, column] of this.hasResults ? [] : this.zeros)
      this.grid.markUncalculated(row, column);
  }

  protected begin(name: string, attributes: () => Attributes): void {
    if (name === 'c') {
      this.cell = attributes();
      const letters = this.cell.r?.replace(/\d+$/, '');
      const column = letters ? columnOfLetter(letters) : this.column + 1;
      if (column <= this.column || column >= EXCEL.columns) throw new Error('a cell out of place');
      this.column = column;
      this.value = undefined;
      this.hasFormula = false;
    } else if (name === 'f') this.hasFormula = true;
    // A string that stands in the cell is what shows, whatever value comes before it.
    else if (name === 'is') this.value = '';
    else if (name === 'col') {
      const { min, max, hidden, width } = attributes();
      if (isOn(hidden) || Number(width) === 0)
        this.grid.hiddenColumns.push([Number(min) - 1, Number(max) - 1]);
    } else if (name === 'mergeCell') this.merged.push(attributes().ref ?? '');
    else if (name === 'row') {
      const { r, hidden, ht } = attributes();
      const line = r === undefined ? (this.line ?? 0) + 1 : Number(r);
      if (!(line > (this.line ?? 0) && line < 2 ** 31)) throw new Error('a row out of place');
      this.line = line;
      this.column = -1;
      this.isStruckOut = false;
      this.isHidden = isOn(hidden) || (ht !== undefined && Number(ht) === 0);
    }
  }

  protected finish(name: string): void {
    const { grid, line = 0 } = this;
    if (name === 'c') {
      const [text, kind] = this.shown();
      const gap = this.column - grid.pending;
      if (text === '' || (gap > STRAY_GAP && text.trim() === '')) return;
      for (let k = 0; k < gap; k++) grid.addText('');
      if (this.hasFormula && text === '0') this.zeros.push([grid.rowCount, this.column]);
      else if (this.hasFormula && kind !== CellKind.FormulaWithoutValue) this.hasResults = true;
      grid.addText(text, kind);
      this.isStruckOut ||= this.workbook.styles[Number(this.cell.s)]?.isStruckOut === true;
    } else if (name === 'row' && grid.endRow(line)) {
      grid.blankRows = line - grid.rowCount;
      if (this.isHidden) grid.hidden.add(grid.rowCount - 1);
      if (this.isStruckOut) grid.struck.add(grid.rowCount - 1);
    }
  }

  private shown(): [text: string, kind?: CellKind] {
    const { strings, styles, isFrom1904 } = this.workbook;
    const { value, cell } = this;
    const isText = cell.t === 'str' || cell.t === 'inlineStr';
    if (cell.t === 'e') return [value || '#ERROR', CellKind.Error];
    if (value === undefined || (value === '' && !isText))
      return this.hasFormula ? ['=…', CellKind.FormulaWithoutValue] : [''];
    if (isText || cell.t === 'd') return [cellText(value)];
    if (cell.t === 'b') return [String(value === '1' || value === 'true')];
    if (cell.t === 's') {
      if (!/^\d+$/.test(value) || Number(value) >= strings.rowCount) throw new Error('no string');
      return [strings.raw(Number(value), 0)];
    }
    const { isDate, decimals = 0, digits = 0 } = styles[Number(cell.s)] ?? {};
    const date = isDate ? dateText(Number(value), isFrom1904) : undefined;
    if (date !== undefined) return [date];
    const number = numberText(value);
    if (number === undefined) return [value, CellKind.Error];
    // The id 1.10 is stored as 1.1, and 007 as 7. Zeros are added, and no digit is ever rounded away.
    const point = number.indexOf('.');
    if (/^\d+$/.test(number)) return [number.padStart(digits, '0'), CellKind.Number];
    return [
      point < 0 || decimals > 2 ? number : number.padEnd(point + 1 + decimals, '0'),
      CellKind.Number,
    ];
  }
}
