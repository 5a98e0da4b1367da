import { BALLOT_TYPES, InputError } from '@pb/model';
import { quote } from '@pb/model/kit';
import { SEPARATORS } from '../read/csv.js';
import { DOUBTS, LAYOUTS, type Mapping, NAMED_BY, ROLES, TABLE_KINDS } from './mapping.js';

/** Gives what is wrong with a value, to follow its path. */
type Check = (value: unknown, path: string) => string | undefined;

const must =
  (what: string, test: (value: unknown) => boolean): Check =>
  (value, path) =>
    test(value) ? undefined : `${path} must be ${what}, not ${quote(JSON.stringify(value))}`;

const text = must('a text', (value) => typeof value === 'string');
const flag = must('true or false', (value) => typeof value === 'boolean');
const whole = must('a whole number', (value) => Number.isInteger(value) && Number(value) >= 0);
const among = (choices: readonly unknown[]): Check =>
  must(`one of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}`, (value) =>
    choices.includes(value),
  );

const listOf =
  (check: Check): Check =>
  (value, path) =>
    must('a list', Array.isArray)(value, path) ??
    (value as unknown[]).map((item, k) => check(item, `${path}[${k}]`)).find(Boolean);

const objectOf =
  (checkOf: (key: string) => Check | undefined, required: readonly string[] = []): Check =>
  (value, path) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      return `${path} must be an object`;
    const missing = required.find((key) => !(key in value));
    if (missing) return `${path} has no ${missing}`;
    return Object.entries(value)
      .filter(([, own]) => own !== undefined)
      .map(([key, own]) => {
        const check = checkOf(key);
        return check ? check(own, `${path}.${key}`) : `${path} has the unknown key ${quote(key)}`;
      })
      .find(Boolean);
  };

const fields = (checks: Record<string, Check>, ...required: string[]): Check =>
  objectOf((key) => (Object.hasOwn(checks, key) ? checks[key] : undefined), required);

const roles = [...new Set([...Object.keys(ROLES.projects), ...Object.keys(ROLES.ballots)])];

const column = fields(
  {
    header: text,
    role: among(roles),
    project: text,
    rank: whole,
    name: text,
    doubt: among(DOUBTS),
  },
  'header',
  'role',
);

const table = fields(
  {
    table: text,
    kind: among(TABLE_KINDS),
    separator: among(SEPARATORS),
    isUnplaced: flag,
    endsRow: flag,
    headerLine: whole,
    layout: among(LAYOUTS),
    namedBy: among(NAMED_BY),
    listSeparators: text,
    approvesByCost: flag,
    marks: objectOf(() => flag),
    where: listOf(text),
    hiddenRows: among(['count', 'skip']),
    skipRows: listOf(whole),
    keepRows: listOf(whole),
    columns: listOf(column),
  },
  'table',
  'kind',
);

const mapping = fields(
  { format: among([1]), ballotType: among(BALLOT_TYPES), tables: listOf(table) },
  'format',
  'tables',
);

export function checkedMapping(value: unknown, file?: string): Mapping {
  const fault = mapping(value, 'mapping');
  if (fault) throw new InputError(fault, { file });
  return value as Mapping;
}

/** Reads a mapping that was saved as JSON. An unknown key or value is refused. */
export function parseMapping(json: string, file?: string): Mapping {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new InputError(`this is no mapping in JSON: ${(error as Error).message}`, { file });
  }
  return checkedMapping(value, file);
}
