import { inputError, phrase } from '@pb/language';
import type { ReadOptions } from '@pb/pabulib-io';
import { utf8Of } from '@pb/pabulib-io/kit';
import { TABLE_LIMITS } from '../limits.js';
import { type CsvForm, csvGrid, csvHead } from './csv.js';
import type { Grid } from './grid.js';

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A CSV file or a sheet, before anything is known of what it holds. */
export interface Source {
  /** The file and, in a workbook with several, the sheet. */
  readonly name: string;
  /** The sheet's name, or the file's without folder and ending. */
  readonly label: string;
  readonly isSheet: boolean;
  readonly isHidden: boolean;
  /** At least the first rows. A sheet has no use for the form. */
  head(form: CsvForm): Grid;
  whole(form: CsvForm): Grid;
}

/** Files that were read, for `proposeMapping` and `applyMapping`. */
export class Tables {
  /** @internal */
  readonly sources: readonly Source[];

  /** @internal */
  constructor(sources: readonly Source[]) {
    this.sources = sources;
  }

  /** Of each table: its file and, in a workbook with several, its sheet. */
  get names(): string[] {
    return this.sources.map(({ name }) => name);
  }

  /** The full name of the one table that has this name, file name or sheet name. */
  find(name: string): string | undefined {
    const short = (own: string): string => own.replace(/^.*[/\\]/, '').toLowerCase();
    const tests: ((source: Source) => boolean)[] = [
      (source) => source.name === name,
      (source) => short(source.name) === short(name),
      (source) => source.label.toLowerCase() === name.toLowerCase(),
    ];
    const found = tests.map((test) => this.sources.filter(test)).find(({ length }) => length > 0);
    return found?.length === 1 ? found[0].name : undefined;
  }
}

export function requireWithinSize({ name, bytes }: InputFile): void {
  if (bytes.length <= TABLE_LIMITS.fileBytes) return;
  throw inputError(phrase('table.tooLarge', { limit: TABLE_LIMITS.fileBytes / 2 ** 20 }), {
    file: name,
  });
}

/** Opens CSV files and XLSX workbooks. A CSV file is split when its separator is known, and once. */
export async function readTables(
  files: readonly InputFile[],
  options: Pick<ReadOptions, 'encoding' | 'onWarning'> = {},
): Promise<Tables> {
  const sources: Source[] = [];
  files.forEach(requireWithinSize);
  for (const [k, { name, bytes }] of files.entries()) {
    if (files.findIndex((other) => other.name === name) < k)
      throw inputError(phrase('table.givenTwice'), { file: name });
    const stem = name.replace(/^.*[/\\]/, '').replace(/\.[^.]*$/, '');
    if (bytes[0] !== 0x50 || bytes[1] !== 0x4b || bytes[2] !== 3) {
      const { encoding, onWarning } = options;
      sources.push(csvSource(name, stem, utf8Of(bytes, { file: name, encoding, onWarning })));
      continue;
    }
    const sheets = (await import('./xlsx.js')).readXlsx(bytes, name);
    for (const { grid, isHidden, ...sheet } of sheets.filter(({ grid }) => grid.rowCount > 0)) {
      const label = sheets.length > 1 ? sheet.name : stem;
      const get = (): Grid => grid;
      sources.push({ name: grid.file, label, isSheet: true, isHidden, head: get, whole: get });
    }
  }
  return new Tables(sources.map(reshapable));
}

/** Adds the forms that rearrange the cells. */
function reshapable(source: Source): Source {
  const made = new Map<Grid, Map<number, Grid>>();
  function reshaped(grid: Grid, { votersAreColumns, listRunsOnFrom = 0 }: CsvForm): Grid {
    if (!votersAreColumns && listRunsOnFrom === 0) return grid;
    const own = made.get(grid) ?? new Map<number, Grid>();
    const key = votersAreColumns ? 0 : listRunsOnFrom;
    const shaped = own.get(key) ?? (key === 0 ? grid.transposed() : grid.joinedFrom(key - 1));
    made.set(grid, own.set(key, shaped));
    return shaped;
  }
  return {
    ...source,
    whole: (form) => reshaped(source.whole(form), form),
    head: (form) => reshaped(source[form.votersAreColumns ? 'whole' : 'head'](form), form),
  };
}

/** Tells whether a table has the same cells, on the same lines, as when it was last seen. */
export function digestOf(source: Source, { separator, endsRow }: CsvForm): string {
  return source.whole({ separator, endsRow }).digest();
}

function csvSource(name: string, label: string, utf8: Uint8Array): Source {
  const once = (read: typeof csvGrid): Source['head'] => {
    const grids = new Map<string, Grid>();
    return (form) => {
      const key = `${form.separator} ${form.endsRow === true}`;
      const grid = grids.get(key) ?? read(utf8, name, form);
      grids.set(key, grid);
      return grid;
    };
  };
  return {
    name,
    label,
    isSheet: false,
    isHidden: false,
    head: once(csvHead),
    whole: once(csvGrid),
  };
}
