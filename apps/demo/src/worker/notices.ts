// Messages name the command line's flags. Here buttons and fields take their place.
import type { BallotType } from '@pb/model';
import { type Allowance, describeProblem, type Problem } from '@pb/pabulib-io';
import { correctionOf, ROLES, type Tables } from '@pb/tables';
import type { Notice, Remedy } from '../protocol.js';

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;

/** A flag with its value, or else a text in quotation marks, which is the user's and holds no flag. */
const FLAG = new RegExp(
  String.raw`(?<= |\()--([a-z][a-z-]+)(?: (${QUOTED})|(?<=allow|layout|rows|named-by) (?!to )([a-z-]+)| (cumulative))?|${QUOTED}`,
  'g',
);

const FIELDS: Record<string, string> = {
  budget: 'the budget',
  'decimal-mark': 'the decimal mark',
  encoding: 'the encoding',
  'vote-type': 'the type of the ballots',
  'header-line': 'the header’s line',
  'list-separator': 'what parts a list',
  where: 'a condition',
  table: 'the table’s picker',
  column: 'the column’s picker',
  'skip-row': 'the rows to set aside',
  'keep-row': 'the rows to count',
};

const LAYOUTS: Record<string, string> = {
  list: 'A row for each voter',
  wide: 'A column for each project',
  long: 'A row for each vote',
};

const MEANINGS: Record<string, string> = { ...ROLES.projects, ...ROLES.ballots };
const before = (value: string): string => value.slice(0, value.lastIndexOf('='));
const after = (value: string): string => value.slice(value.lastIndexOf('=') + 1);

const LABELS: Record<string, ((value: string) => string) | undefined> = {
  'skip-row': () => 'Set the row aside',
  'keep-row': () => 'Count the row',
  'hidden-rows': (value) => (value === 'skip' ? 'Set them aside' : 'Count them'),
  where: () => 'Filter the rows',
  layout: (value) => LAYOUTS[value],
  'named-by': (value) => `Name projects by ${value.replaceAll('-', ' ')}`,
  table: (value) => (after(value) === 'ignored' ? 'Ignore the table' : `Read as ${after(value)}`),
  mark: (value) => `“${before(value)}” is ${after(value) === 'yes' ? 'a' : 'no'} vote`,
  column: (value) => MEANINGS[after(value)].replace(/^./, (first) => first.toUpperCase()),
};

function remedyFor(
  flag: string,
  value: string | undefined,
  { file }: Problem,
  tables?: Tables,
): Remedy | undefined {
  if (flag === 'drop-personal') return { label: 'Leave them out', options: { dropPersonal: true } };
  if (value === undefined) return undefined;
  if (flag === 'allow')
    return {
      label: value === 'abstainers' ? 'This' : 'Going on',
      options: { allow: [value as Allowance] },
    };
  if (flag === 'vote-type')
    return { label: `Read as ${value} ballots`, options: { ballotType: value as BallotType } };
  const isPattern = /^(HEADER|NAME|OTHER)=|[:=](ID|RANK|ROLE)$/.test(value);
  const label = isPattern ? undefined : LABELS[flag]?.(value);
  if (label === undefined || tables === undefined) return undefined;
  return {
    label,
    correction: { table: tables.find(file ?? ''), ...correctionOf(flag, value, tables) },
  };
}

export function noticeOf(problem: Problem, tables?: Tables): Notice {
  const { message } = problem;
  const parts: (string | Remedy)[] = [describeProblem({ ...problem, message: '' })];
  let end = 0;
  for (const { 0: whole, 1: flag, 2: quoted, 3: word, 4: type, index } of message.matchAll(FLAG)) {
    if (!whole.startsWith('--')) continue;
    const value = quoted ? (JSON.parse(quoted) as string) : word || type;
    const remedy = remedyFor(flag, value, problem, tables);
    const field = Object.hasOwn(FIELDS, flag) ? `${FIELDS[flag]} below` : whole.slice(2);
    const verb = remedy ? 'choose ' : field.includes('picker') ? 'use ' : 'set ';
    parts.push(
      message.slice(end, index).replace(/\b(give it with|give|use) $/, verb),
      remedy ?? field,
    );
    end = index + whole.length;
  }
  return { isError: problem.severity === 'error', parts: [...parts, message.slice(end)] };
}
