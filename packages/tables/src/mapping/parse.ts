import { inputError, phrase } from '@pb/language';

import { BALLOT_TYPES, InputError } from '@pb/model';
import { quote } from '@pb/model/kit';
import * as v from 'valibot';
import { TABLE_LIMITS } from '../limits.js';
import { SEPARATORS } from '../read/csv.js';
import {
  DOUBTS,
  LAYOUTS,
  type Mapping,
  NAMED_BY,
  type Role,
  ROLES,
  TABLE_KINDS,
} from './mapping.js';

// The message of each schema says what a value must be.
const text = v.string('a text');
const flag = v.boolean('true or false');
const WHOLE = 'a whole number';
const whole = v.pipe(v.number(WHOLE), v.integer(WHOLE), v.minValue(0, WHOLE));
const among = <const Choice extends string | number>(
  choices: readonly Choice[],
): v.GenericSchema<Choice> =>
  v.picklist(choices, `one of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}`);
const listOf = <Item>(item: v.GenericSchema<Item>): v.GenericSchema<Item[]> =>
  v.array(item, 'a list');

const COLUMN = v.strictObject(
  {
    header: text,
    role: among([...new Set(Object.values(ROLES).flatMap(Object.keys))] as Role[]),
    project: v.optional(text),
    pot: v.optional(text),
    rank: v.optional(whole),
    name: v.optional(text),
    doubt: v.optional(among(DOUBTS)),
    isConfirmed: v.optional(flag),
  },
  'an object',
);

const TABLE = v.strictObject(
  {
    table: text,
    kind: among(TABLE_KINDS),
    separator: v.optional(among(SEPARATORS)),
    pot: v.optional(text),
    ballotType: v.optional(among(BALLOT_TYPES)),
    isUnplaced: v.optional(flag),
    mayHoldBallots: v.optional(flag),
    mayBeTurned: v.optional(flag),
    listRunsOnFrom: v.optional(whole),
    repeatsProjects: v.optional(flag),
    digest: v.optional(text),
    endsRow: v.optional(flag),
    headerLine: v.optional(whole),
    layout: v.optional(among(LAYOUTS)),
    namedBy: v.optional(among(NAMED_BY)),
    listSeparators: v.optional(text),
    approvesByCost: v.optional(flag),
    marks: v.optional(v.record(text, flag, 'an object')),
    votersAreColumns: v.optional(flag),
    markPoints: v.optional(v.record(text, text, 'an object')),
    pointsInCells: v.optional(flag),
    where: v.optional(listOf(text)),
    hiddenRows: v.optional(among(['count', 'skip'])),
    skipRows: v.optional(listOf(whole)),
    keepRows: v.optional(listOf(whole)),
    columns: v.optional(listOf(COLUMN)),
  },
  'an object',
);

const MAPPING: v.GenericSchema<Mapping> = v.strictObject(
  {
    format: among([1]),
    ballotType: v.optional(among(BALLOT_TYPES)),
    isTypeConfirmed: v.optional(flag),
    hasPots: v.optional(flag),
    tables: listOf(TABLE),
  },
  'an object',
);

function faultOf({ path = [] as never, message, input, expected }: v.BaseIssue<unknown>): string {
  const steps = path.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  const last = path.at(-1);
  if (last?.origin !== 'key')
    return `mapping${steps.join('')} must be ${message}, not ${quote(JSON.stringify(input))}`;
  const fault =
    expected === 'never' ? `the unknown key ${quote(last.key)}` : `no ${String(last.key)}`;
  return `mapping${steps.slice(0, -1).join('')} has ${fault}`;
}

export function checkedMapping(value: unknown, file?: string): Mapping {
  const { issues } = v.safeParse(MAPPING, value, { abortEarly: true });
  if (issues) throw new InputError(faultOf(issues[0]), { file });
  return value as Mapping;
}

/** Reads a mapping that was saved as JSON. An unknown key or value is refused. */
export function parseMapping(json: string, file?: string): Mapping {
  if (json.length > TABLE_LIMITS.mappingBytes)
    throw inputError(phrase('table.tooLarge', { limit: TABLE_LIMITS.mappingBytes / 2 ** 20 }), {
      file,
    });
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new InputError(`this is no mapping in JSON: ${(error as Error).message}`, { file });
  }
  return checkedMapping(value, file);
}
