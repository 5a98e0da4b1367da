// The options that a regulation has under any rule. An entry here gives the flag, the key of the file
// and of its schema, the app's field, the typed value in a `Procedure`, and the protocol's sentence.
import { figure, joined, money, optionError, phrase, projectName, type Value } from '@pb/language';
import { capName } from '@pb/language/internal';
import { type Election, Fraction, type Money, projectIndex, toFraction, toMoney } from '@pb/model';
import { quote } from '@pb/model/kit';
import type { BallotRules } from '@pb/pabulib-io';
import * as v from 'valibot';
import { numberSchema, TEXT } from '../option.js';
import { CAPS_SCHEMA, describeCap, parseCap, resolveCap } from './caps.js';
import { describeLimits, LIMITS_SCHEMA, parseLimits } from './limits.js';
import { POT_TERMS } from './pot-terms.js';
import { same, type Term, term } from './term.js';
import { describeTieBreak, parseTieBreak, TIE_BREAK_SCHEMA } from './tie-break.js';

const number = (text: string): Fraction => toFraction(text);
const exact = (value: Fraction): Value => figure(value.toDecimal() ?? value.toString());

function part(value: Fraction): Value {
  const hundredths = value.times(Fraction.of(100)).toDecimal();
  return hundredths === undefined ? value.toString() : { percent: hundredths };
}

export function namesIn(election: Election, ids: readonly string[]): Value {
  return { all: ids.map((id) => projectName(election.projects[projectIndex(election, id)])) };
}

const IDS = v.pipe(
  v.array(TEXT),
  v.transform((lists) =>
    lists.flatMap((ids) => ids.split(',').map((id) => id.trim())).filter(Boolean),
  ),
);

const REFUSE = ['refuse', 'option.repeat.refuse'] as const;
const SET_ASIDE = ['set-aside', 'option.repeat.set-aside'] as const;
const KEEP = [
  ['keep-first', 'option.repeat.keep-first'],
  ['keep-last', 'option.repeat.keep-last'],
] as const;

export const TERMS = {
  scoring: term({
    kind: 'text',
    stage: 'ballots',
    appliesTo: ({ utility }) => utility !== 'lexicographic',
    schema: v.pipe(v.union([TEXT, v.array(TEXT)]), v.transform(String)),
    read: (text: string) =>
      /^[\d.]/.test(text) ? text.split(',') : (text as 'borda' | 'harmonic'),
    show: (scoring) => phrase('method.scoring', { scoring: String(scoring) }),
  }),
  tieBreak: term({
    kind: 'text',
    stage: 'ties',
    default: 'lower-cost,more-supporters,file-order',
    schema: TIE_BREAK_SCHEMA,
    read: parseTieBreak,
    method: (criteria) => [
      phrase('method.ties', { criteria: joined(describeTieBreak(criteria), '; ') }),
    ],
    show: (criteria) => joined(describeTieBreak(criteria), '; '),
  }),
  minScore: term({
    kind: 'number',
    stage: 'projects',
    read: number,
    method: (score, { ballots }) => [
      score.sign > 0 &&
        phrase('method.minScore', {
          score: exact(score),
          hasPoints: ballots.pointCodes !== undefined,
        }),
    ],
  }),
  minSupporters: term({
    kind: 'number',
    stage: 'projects',
    read: number,
    method: (voters) => [phrase('method.minSupporters', { voters: voters.toNumber() })],
  }),
  exclusive: term({
    kind: 'groups',
    stage: 'projects',
    read: same<readonly (readonly string[])[]>,
    method: (groups, election) =>
      groups.map((ids) => phrase('method.exclusive', { projects: namesIn(election, ids) })),
  }),
  minVoterPart: term({
    kind: 'part',
    stage: 'projects',
    read: number,
    method: (value) => [phrase('method.minVoterPart', { part: part(value) })],
  }),
  minSupportForCost: term({
    kind: 'part',
    stage: 'projects',
    schema: numberSchema('minSupportForCost', { isPart: true, isUnbounded: true }),
    read: number,
    method: (value) => [phrase('method.minSupportForCost', { part: part(value) })],
  }),
  budget: {
    kind: 'number',
    topic: 'money',
    stage: 'projects',
    read(text: string): Money {
      if (!text.includes('/')) return toMoney(text);
      throw optionError(phrase('settings.notDecimal', { flag: '--budget', text: quote(text) }));
    },
    show: (amount) => figure(amount.toFixed()),
  } as Term<string, Money>,
  withdraw: term({
    kind: 'list',
    topic: 'money',
    stage: 'projects',
    schema: IDS,
    read: same<readonly string[]>,
  }),
  caps: term({
    kind: 'list',
    topic: 'money',
    stage: 'projects',
    schema: CAPS_SCHEMA,
    read: (texts: readonly string[]) => texts.map(parseCap),
    method: (caps, election) =>
      caps
        .map((cap) => resolveCap(election, cap))
        .map((cap) =>
          phrase('method.cap', {
            amount: money(toFraction(cap.amount), election.meta.currency),
            group: capName(cap) ?? namesIn(election, cap.projects),
          }),
        ),
    show: (caps) => joined(caps.map(describeCap), '; '),
  }),
  secondPass: term({
    kind: 'switch',
    topic: 'money',
    stage: 'leftover',
    read: same<boolean>,
    method: (isOn) => [isOn && phrase('method.secondPass')],
  }),
  reserve: term({
    kind: 'part',
    topic: 'money',
    stage: 'leftover',
    read: number,
    method: (value) => [phrase('method.reserve', { part: part(value) })],
  }),
  partial: term({
    kind: 'switch',
    topic: 'money',
    stage: 'leftover',
    read: same<boolean>,
    method: (isOn) => [isOn && phrase('method.partial')],
  }),
  outside: term({
    kind: 'list',
    topic: 'money',
    stage: 'leftover',
    schema: IDS,
    read: same<readonly string[]>,
  }),
  limits: term({
    kind: 'list',
    topic: 'ballots',
    stage: 'ballots',
    schema: LIMITS_SCHEMA,
    read: parseLimits,
    method: (limits) => [
      Object.keys(limits).length > 0 && phrase('method.limits', { limits: describeLimits(limits) }),
    ],
    show: describeLimits,
  }),
  beyondLimits: term({
    kind: 'choice',
    topic: 'ballots',
    stage: 'ballots',
    choices: ['count', REFUSE, SET_ASIDE],
    read: same<BallotRules['beyondLimits']>,
  }),
  repeatedProject: term({
    kind: 'choice',
    topic: 'ballots',
    stage: 'ballots',
    choices: [REFUSE, SET_ASIDE, ...KEEP],
    read: same<BallotRules['repeatedProject']>,
  }),
  repeatedVoter: term({
    kind: 'choice',
    topic: 'ballots',
    stage: 'ballots',
    choices: ['count', REFUSE, 'set-aside', ...KEEP],
    read: same<BallotRules['repeatedVoter']>,
  }),
  weights: term({
    kind: 'text',
    topic: 'ballots',
    stage: 'ballots',
    read: same<string>,
    method: () => [phrase('method.weights')],
  }),
  ...POT_TERMS,
};
