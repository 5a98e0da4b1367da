import {
  createElection,
  type Election,
  type ElectionInput,
  InputError,
  OptionError,
} from '@pb/model';
import { parsePabulib } from '@pb/pabulib-io';
import { decodeText, normalName } from '@pb/pabulib-io/kit';
import { assemble, type AssembleOptions, projectNames } from './assemble.js';
import { readCsv } from './csv.js';
import { columnIn, type Grid, NAMES, Table, TABLE_LIMITS } from './table.js';
import { readXlsx } from './xlsx.js';

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type ImportOptions = AssembleOptions;

type HeaderTest = (cells: readonly string[]) => boolean;

const isMetaHeader: HeaderTest = (cells) =>
  normalName(cells.join('')) === 'keyvalue' && cells.length > 1;
const isProjectsHeader: HeaderTest = (cells) =>
  columnIn(cells, NAMES.cost) >= 0 && columnIn(cells, NAMES.projectId) >= 0;

/**
 * Reads an election from one `.pb` or JSON file, or from tables in CSV files or XLSX sheets: one of
 * projects, one of ballots and perhaps one of metadata. Their headers tell which is which.
 */
export async function importElection(
  files: readonly InputFile[],
  options: ImportOptions = {},
): Promise<Election> {
  const whole = files.find(
    ({ name, bytes }) =>
      /\.(pb|json)$/i.test(name) ||
      /^\W*meta\W*$/im.test(String.fromCharCode(...bytes.subarray(0, 200))),
  );
  if (whole && files.length > 1)
    throw new InputError('it holds a whole election, and must be the only file', {
      file: whole.name,
    });
  if (
    whole &&
    (options.budget ?? options.ballotType ?? options.layout ?? options.meta) !== undefined
  ) {
    throw new OptionError(
      `${whole.name} is a whole election; a budget, vote type, layout or metadata is given only with tables`,
    );
  }
  if (whole && !/\.json$/i.test(whole.name))
    return parsePabulib(whole.bytes, { ...options, file: whole.name });
  for (const { name } of files.filter(({ bytes }) => bytes.length > TABLE_LIMITS.fileBytes)) {
    throw new InputError(`it is larger than the limit of ${TABLE_LIMITS.fileBytes / 2 ** 20} MiB`, {
      file: name,
    });
  }
  if (whole) return readJson(whole);

  // A CSV file's separator shows only under the right kind of header, so it is read for each kind.
  const sources: ((isHeader: HeaderTest, warns: boolean) => Grid)[] = [];
  for (const { name, bytes } of files) {
    if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
      for (const grid of await readXlsx(bytes, name))
        if (grid.rows.length > 0) sources.push(() => grid);
    } else
      sources.push((isHeader, warns) =>
        readCsv(
          bytes,
          { ...options, file: name, onWarning: warns ? options.onWarning : undefined },
          isHeader,
        ),
      );
  }
  const warn = (message: string, file: string): void =>
    options.onWarning?.({ severity: 'warning', code: 'ignored', message, file });

  function take(kind: string, isHeader: HeaderTest): Table | undefined {
    const [first, second] = sources.filter((source) =>
      Table.find(source(isHeader, false), isHeader),
    );
    if (second)
      throw new InputError(`this is a second table of ${kind}`, {
        file: second(isHeader, false).file,
      });
    if (!first) return undefined;
    sources.splice(sources.indexOf(first), 1);
    const table = Table.find(first(isHeader, true), isHeader);
    if (table?.hasTitle) warn('text above the header row is ignored', table.file);
    return table;
  }

  const lacks = (what: string): never => {
    throw new InputError(`there is no table of ${what}`, {
      file: files.map(({ name }) => name).join(', '),
    });
  };
  const projects =
    take('projects', isProjectsHeader) ?? lacks('projects, with the columns project_id and cost');
  const names = projectNames(projects);
  const isBallotsHeader: HeaderTest = (cells) =>
    columnIn(cells, [...NAMES.voterId, ...NAMES.list, 'choice1', 'vote1']) >= 0 ||
    cells.filter((cell) => names.has(cell.trim())).length >= Math.max(projects.rows.length, 1);
  const meta = take('metadata', isMetaHeader);
  const ballots =
    take('ballots', isBallotsHeader) ??
    lacks('ballots, with a column voter_id or vote, or one for each project');
  for (const source of sources)
    warn(
      'this is no table of projects, ballots or metadata, and is ignored',
      source(isMetaHeader, false).file,
    );
  return assemble({ projects, ballots, meta }, options);
}

function readJson({ name: file, bytes }: InputFile): Election {
  const text = decodeText(bytes, { file });
  try {
    return createElection(JSON.parse(text) as ElectionInput);
  } catch (error) {
    throw new InputError(
      error instanceof InputError
        ? error.reason
        : `this is no election in JSON: ${(error as Error).message}`,
      { file },
    );
  }
}
