// Messages name the command line's flags. Here buttons and fields take their place.
import type { BallotType } from '@pb/model';
import { type Allowance, describeProblem, type Problem } from '@pb/pabulib-io';
import { correctionOf, type Layout, type Role, type Tables } from '@pb/tables';
import { render, say, withoutFlags } from '../language.js';
import type { Notice, Remedy } from '../protocol.js';

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;

/** A flag with its value, or else a text in quotation marks, which is the user's and holds no flag. */
const FLAG = new RegExp(
  String.raw`(?<=[\s(])--([a-z][a-z-]+)(?: (${QUOTED})|(?<=allow|layout|rows|named-by) (?!to )([a-z-]+)| (cumulative|ordinal|approval))?|${QUOTED}`,
  'g',
);

const FIELDS = [
  'budget',
  'decimal-mark',
  'encoding',
  'vote-type',
  'header-line',
  'list-separator',
  'where',
  'table',
  'column',
  'skip-row',
  'keep-row',
] as const;

const before = (value: string): string => value.slice(0, value.lastIndexOf('='));
const after = (value: string): string => value.slice(value.lastIndexOf('=') + 1);

const LABELS: Record<string, ((value: string) => string) | undefined> = {
  'skip-row': () => say('remedy.skipRow'),
  'keep-row': () => say('remedy.keepRow'),
  'hidden-rows': (value) => say(value === 'skip' ? 'app.hidden.skip' : 'app.hidden.count'),
  where: () => say('remedy.filter'),
  layout: (value) => say(`app.layout.${value as Layout}`),
  'named-by': (value) => say('remedy.namedBy', { by: value.replaceAll('-', '_') }),
  table: (value) => say('remedy.table', { kind: after(value) }),
  'voters-are': (value) => say('remedy.votersAre', { isColumns: value.endsWith('columns') }),
  mark: (value) =>
    say('mapping.mark', {
      text: say('app.field', { label: before(value) }),
      isVote: after(value) === 'yes',
    }),
  column: (value) =>
    after(value) === 'pot'
      ? say('remedy.pots')
      : say(`role.${after(value) as Role}`).replace(/^./, (first) => first.toUpperCase()),
};

function remedyFor(
  flag: string,
  value: string | undefined,
  { file }: Problem,
  tables?: Tables,
): Remedy | undefined {
  if (flag === 'drop-personal')
    return { label: say('remedy.leaveOut'), options: { dropPersonal: true } };
  if (flag === 'one-pot') return { label: say('remedy.onePot'), options: { hasPots: false } };
  if (value === undefined) return undefined;
  if (flag === 'allow')
    return {
      label: say(value === 'abstainers' ? 'remedy.this' : 'remedy.goOn'),
      options: { allow: [value as Allowance] },
    };
  if (flag === 'vote-type')
    return {
      label: say('remedy.voteType', { type: say(`app.ballots.${value as BallotType}`) }),
      options: { ballotType: value as BallotType },
    };
  const isPattern = /^(HEADER|NAME|OTHER)=|[:=](ID|RANK|ROLE|POT)$|^TEXT=/.test(value);
  const label = isPattern ? undefined : LABELS[flag]?.(value);
  if (label === undefined || tables === undefined) return undefined;
  return {
    label,
    correction: { table: tables.find(file ?? ''), ...correctionOf(flag, value, tables) },
  };
}

export function noticeOf(problem: Problem, tables?: Tables): Notice {
  const message = render(problem.phrase ?? problem.message);
  const parts: (string | Remedy)[] = [describeProblem({ ...problem, message: '' })];
  let end = 0;
  for (const { 0: whole, 1: flag, 2: quoted, 3: word, 4: type, index } of message.matchAll(FLAG)) {
    if (!whole.startsWith('--')) continue;
    const value = quoted ? (JSON.parse(quoted) as string) : word || type;
    const remedy = remedyFor(flag, value, problem, tables);
    const known = FIELDS.find((own) => own === flag);
    const field = known ? say(`field.${known}`) : withoutFlags(whole);
    // Other languages have a verb that suits a flag, a button and a field alike.
    const verb = remedy ? 'choose ' : flag === 'table' || flag === 'column' ? 'use ' : 'set ';
    parts.push(
      message.slice(end, index).replace(/\b(give it with|give|use) $/, verb),
      remedy ?? field,
    );
    end = index + whole.length;
  }
  return { isError: problem.severity === 'error', parts: [...parts, message.slice(end)] };
}
