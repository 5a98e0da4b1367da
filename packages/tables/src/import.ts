import { inputError, optionError, phrase, phraseOf } from '@pb/language';
import { createElection, type Election, type ElectionInput, InputError } from '@pb/model';
import { parsePabulib, type ReadOptions } from '@pb/pabulib-io';
import { decodeText, requireReadable } from '@pb/pabulib-io/kit';
import { applyMapping, type ApplyOptions } from './apply/apply.js';
import type { BudgetOptions } from './apply/pots/budgets.js';
import type { MappingOptions } from './propose/given.js';
import { proposeMapping } from './propose/propose.js';
import { type InputFile, readTables, requireWithinSize } from './read/tables.js';

export interface ImportOptions
  extends
    ApplyOptions,
    MappingOptions,
    Pick<BudgetOptions, 'budgets'>,
    Pick<ReadOptions, 'encoding'> {}

/** Whether a file is a `.pb` or JSON file, and no table. */
export function holdsElection({ name, bytes }: InputFile): boolean {
  return (
    /\.(pb|json)$/i.test(name) ||
    /^\W*meta\W*$/im.test(String.fromCharCode(...bytes.subarray(0, 200)))
  );
}

/**
 * Reads an election from one `.pb` or JSON file, or from tables in CSV files and XLSX sheets. For
 * tables it is `readTables`, `proposeMapping` and `applyMapping` in one.
 */
export async function importElection(
  files: readonly InputFile[],
  options: ImportOptions = {},
): Promise<Election> {
  const whole = files.find(holdsElection);
  if (whole === undefined) {
    const tables = await readTables(files, options);
    return applyMapping(tables, proposeMapping(tables, options), options).election;
  }
  if (files.length > 1)
    throw inputError(phrase('table.holdsWholeElection'), {
      file: whole.name,
    });
  const { budget, ballotType, layout, meta, mapping, corrections, dropPersonal } = options;
  if (
    (budget ?? ballotType ?? layout ?? meta ?? mapping ?? corrections?.[0]) !== undefined ||
    dropPersonal
  ) {
    throw optionError(phrase('table.onlyForTables', { name: whole.name }));
  }
  if (!/\.json$/i.test(whole.name))
    return parsePabulib(whole.bytes, { ...options, file: whole.name });
  requireWithinSize(whole);
  return readJson(whole);
}

/** Whether JSON would take far more memory than an election of its size. Each voter has an id and a ballot. */
function isTooDense(bytes: Uint8Array): boolean {
  const FREE = 1_000_000;
  if (bytes.length < FREE) return false;
  const counts = new Int32Array(256);
  for (let at = 0; at < bytes.length; at++) counts[bytes[at]]++;
  const [lists, objects, commas] = [...'[{,'].map((sign) => counts[sign.charCodeAt(0)]);
  return (
    bytes.indexOf(91) >>> 0 < bytes.indexOf(123) >>> 0 ||
    lists + objects > FREE + bytes.length / 11 ||
    commas > FREE + bytes.length / 3
  );
}

function readJson({ name: file, bytes }: InputFile): Election {
  if (isTooDense(bytes)) throw inputError(phrase('table.jsonTooDense'), { file });
  const text = decodeText(bytes, { file });
  try {
    const election = createElection(JSON.parse(text) as ElectionInput);
    requireReadable(election);
    return election;
  } catch (error) {
    throw inputError(
      error instanceof InputError
        ? phraseOf(error)
        : phrase('table.badJson', { message: (error as Error).message }),
      { file },
    );
  }
}
