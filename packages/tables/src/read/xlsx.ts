import { inputError, phrase } from '@pb/language';
import { PbError } from '@pb/model';
import { TABLE_LIMITS } from '../limits.js';
import { Grid } from './grid.js';
import { withMergedCells } from './xlsx-merged.js';
import { SheetReader, StringsReader } from './xlsx-sheet.js';
import { readStyles } from './xlsx-values.js';
import { type Attributes, isOn, readXml, withoutEntities } from './xml.js';
import { Zip } from './zip.js';

export interface SheetGrid {
  readonly name: string;
  readonly grid: Grid;
  readonly isHidden: boolean;
}

interface Relation {
  readonly id?: string;
  readonly type: string;
  readonly part: string;
}

/** Every sheet of a workbook. */
export function readXlsx(bytes: Uint8Array, file: string): SheetGrid[] {
  try {
    return readSheets(new Zip(bytes, file), file);
  } catch (error) {
    if (error instanceof PbError) throw error;
    throw inputError(phrase('table.notXlsx'), { file });
  }
}

function readSheets(zip: Zip, file: string): SheetGrid[] {
  if (zip.has('content.xml')) throw inputError(phrase('table.openDocument'), { file });
  const main = relationsOf(zip, '').find(({ type }) => type === 'officeDocument');
  const part = main?.part ?? 'xl/workbook.xml';
  const relations = relationsOf(zip, part);
  const sheets: Attributes[] = [];
  let [isFrom1904, calculatesOnLoad] = [false, false];
  readXml(zip, part, {
    open(name, attributes) {
      if (name === 'workbookPr') isFrom1904 ||= isOn(attributes().date1904);
      if (name === 'calcPr') calculatesOnLoad = isOn(attributes().fullCalcOnLoad);
      if (name !== 'sheet' || sheets.push(attributes()) <= TABLE_LIMITS.sheets) return;
      throw inputError(phrase('table.tooManySheets', { limit: TABLE_LIMITS.sheets }), { file });
    },
  });
  const [stringsPart, stylesPart] = ['sharedStrings', 'styles'].map(
    (kind) => relations.find(({ type, part }) => type === kind && zip.has(part))?.part,
  );
  const strings = new Grid(file);
  if (stringsPart) readXml(zip, stringsPart, new StringsReader(strings));
  const styles = stylesPart ? readStyles(zip, stylesPart) : [];
  return sheets.flatMap((sheet) => {
    const name = withoutEntities(sheet.name ?? '');
    const id = Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1];
    // A module of macros is listed among the sheets, and has no part.
    if (id === '') return [];
    const label = sheets.length > 1 ? `${file}, sheet ${name}` : file;
    const reader = new SheetReader(label, { strings, styles, isFrom1904 });
    readXml(zip, relations.find((relation) => relation.id === id)?.part ?? '', reader);
    if (calculatesOnLoad) reader.distrustZeros();
    return {
      name,
      grid: withMergedCells(reader.grid, reader.merged),
      isHidden: /hidden/i.test(sheet.state ?? ''),
    };
  });
}

function relationsOf(zip: Zip, source: string): Relation[] {
  const folder = source.slice(0, source.lastIndexOf('/') + 1);
  const list = `${folder}_rels/${source.slice(folder.length)}.rels`;
  const relations: Relation[] = [];
  if (!zip.has(list)) return relations;
  readXml(zip, list, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id: id, Type = '', Target = '' } = attributes();
      const part = withoutEntities(Target.startsWith('/') ? Target.slice(1) : folder + Target);
      relations.push({ id, type: Type.slice(Type.lastIndexOf('/') + 1), part });
    },
  });
  return relations;
}
