// The flags that messages name, each of which overrules a part of a proposed mapping.
import { OptionError } from '@pb/model';
import { oneOf, quote } from '@pb/model/kit';
import type { Correction } from '../propose/given.js';
import type { Tables } from '../read/tables.js';
import { LAYOUTS, NAMED_BY, type Role, ROLES, TABLE_KINDS } from './mapping.js';

const GIVEN_ROLES = (Object.keys({ ...ROLES.projects, ...ROLES.ballots }) as Role[]).filter(
  (role) => role !== 'undecided',
);

const READERS: Record<string, (value: string) => Correction> = {
  table(value) {
    const [table, own] = pairIn('--table', value);
    const [kind, pot] = detailed(own);
    return { table, kind: oneOf('a table', kind, TABLE_KINDS), ...(pot && { pot }) };
  },
  column(value) {
    const [name, own] = pairIn('--column', value);
    const [word, detail] = detailed(own);
    const role = oneOf('a role', word, GIVEN_ROLES);
    const more =
      detail === undefined
        ? {}
        : role === 'project'
          ? { project: detail }
          : role === 'vote' && !/^\d+$/.test(detail.trim())
            ? { pot: detail }
            : { rank: wholeIn('a rank', detail) };
    return { columns: { [name]: { role, ...more } } };
  },
  where: (value) => ({ where: [value] }),
  'skip-row': (value) => ({ skipRows: linesIn(value) }),
  'keep-row': (value) => ({ keepRows: linesIn(value) }),
  'hidden-rows': (value) => ({
    hiddenRows: oneOf('--hidden-rows', value, ['count', 'skip'] as const),
  }),
  mark(value) {
    const [text, meaning] = pairIn('--mark', value);
    if (/^\d+(\.\d+)?$/.test(meaning)) return { markPoints: { [text]: meaning } };
    return { marks: { [text]: oneOf('a mark', meaning, ['yes', 'no']) === 'yes' } };
  },
  'named-by': (value) => ({
    namedBy: oneOf('--named-by', value, NAMED_BY),
  }),
  'list-separator'(value) {
    if (/^[ -~\t\n]+$/.test(value)) return { listSeparators: value };
    throw new OptionError(`--list-separator takes ASCII characters, not ${quote(value)}`);
  },
  separator(value) {
    const own = oneOf('--separator', value, [',', ';', '|', 'tab', 'none']);
    return { separator: own === 'tab' ? '\t' : own === 'none' ? '' : own, endsRow: false };
  },
  'header-line': (value) => ({ headerLine: wholeIn('a line', value) }),
  'voters-are': (value) => ({
    votersAreColumns: oneOf('--voters-are', value, ['rows', 'columns']) === 'columns',
  }),
  layout: (value) => ({ layout: oneOf('--layout', value, LAYOUTS) }),
};

/**
 * What a flag such as `--skip-row paper:12` asks for. Its value may begin with a table and a colon.
 *
 * @param flag Without its dashes.
 */
export function correctionOf(flag: string, text: string, tables: Tables): Correction {
  const read = READERS[oneOf('a flag', flag, Object.keys(READERS))];
  const colon = [...text.matchAll(/:/g)].find(({ index }) => tables.find(text.slice(0, index)));
  if (colon === undefined || flag === 'table') return read(text);
  return { table: text.slice(0, colon.index), ...read(text.slice(colon.index + 1)) };
}

function pairIn(flag: string, text: string): [name: string, value: string] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new OptionError(`${flag} takes NAME=VALUE, not ${quote(text)}`);
  return [text.slice(0, at), text.slice(at + 1)];
}

function wholeIn(what: string, text: string): number {
  if (/^\d{1,9}$/.test(text.trim())) return Number(text);
  const cause = text.includes(':') ? ', and what stands before a colon must name a table' : '';
  throw new OptionError(`${what} must be a whole number${cause}, not ${quote(text)}`);
}

function linesIn(text: string): number[] {
  return text.split(',').map((line) => wholeIn('a line', line));
}

/** A word, and what follows its colon. */
function detailed(text: string): [word: string, detail?: string] {
  const at = text.indexOf(':');
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)];
}
