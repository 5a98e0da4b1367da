import { english } from '@pb/language';
import type { Rule } from '@pb/model';
import { oneOf } from '@pb/model/kit';
import type { OptionSpec, Settings, SettingsInput } from './option-spec.js';
import {
  ADD1_OPTIONS,
  COMMON_OPTIONS,
  COMPARISON,
  completion,
  misfit,
  PAV_METHOD,
  TIME_LIMIT,
  UNSPENT,
  utility,
} from './options.js';

export interface RuleEntry {
  /** The value of `--rule`. */
  readonly id: string;
  readonly name: string;
  /** One or two sentences for a resident. */
  readonly summary: string;
  readonly options: readonly OptionSpec[];
  /** Imports the rule, so that an app loads only what it runs. */
  readonly load: (settings: Settings) => Promise<Rule>;
}

const ADD1_COMPLETIONS = {
  add1u: english.say('option.completion.add1u'),
  add1: english.say('option.completion.add1'),
  ...UNSPENT,
  greedy: english.say('option.completion.greedy'),
};

export const RULES: readonly RuleEntry[] = [
  {
    id: 'mes',
    name: english.say('rule.mes'),
    summary: english.say('rule.mes.summary'),
    options: [
      utility('cost', 'points', 'approval', 'lexicographic'),
      completion({
        ...ADD1_COMPLETIONS,
        phragmen: english.say('option.completion.phragmen'),
        perturbation: english.say('option.completion.perturbation'),
        'perturbation-cost': english.say('option.completion.perturbation-cost'),
      }),
      ...ADD1_OPTIONS,
      COMPARISON,
      ...COMMON_OPTIONS,
    ],
    load: async ({ utility }) =>
      utility === 'lexicographic'
        ? (await import('@pb/ordinal')).lexicographicEqualShares
        : (await import('@pb/rule-mes')).equalShares,
  },
  {
    id: 'greedy',
    name: english.say('rule.greedy'),
    summary: english.say('rule.greedy.summary'),
    options: [
      utility('cost', 'points', 'approval'),
      completion(UNSPENT),
      misfit('skip'),
      ...COMMON_OPTIONS,
    ],
    load: async () => (await import('@pb/rule-greedy')).greedy,
  },
  {
    id: 'phragmen',
    name: english.say('rule.phragmen'),
    summary: english.say('rule.phragmen.summary'),
    options: [completion(UNSPENT), misfit('stop'), ...COMMON_OPTIONS],
    load: async () => (await import('@pb/rule-phragmen')).phragmen,
  },
  {
    id: 'gcr',
    name: english.say('rule.gcr'),
    summary: english.say('rule.gcr.summary'),
    options: [
      utility('cost', 'points', 'approval', 'lexicographic'),
      completion({
        ...UNSPENT,
        priceable: english.say('option.completion.priceable'),
        exhaustive: english.say('option.completion.exhaustive'),
        greedy: english.say('option.completion.greedy'),
      }),
      TIME_LIMIT,
      ...COMMON_OPTIONS,
    ],
    load: async ({ utility }) =>
      utility === 'lexicographic'
        ? (await import('@pb/ordinal')).lexicographicGcr
        : (await import('@pb/rule-gcr')).greedyCohesive,
  },
  {
    id: 'pav',
    name: english.say('rule.pav'),
    summary: english.say('rule.pav.summary'),
    options: [completion(UNSPENT), PAV_METHOD, TIME_LIMIT, ...COMMON_OPTIONS],
    load: async () => (await import('@pb/rule-pav')).pav,
  },
  {
    id: 'seq-pav',
    name: english.say('rule.seq-pav'),
    summary: english.say('rule.seq-pav.summary'),
    options: [completion(UNSPENT), ...COMMON_OPTIONS],
    load: async () => (await import('@pb/rule-pav')).sequentialPav,
  },
  {
    id: 'bos',
    name: english.say('rule.bos'),
    summary: english.say('rule.bos.summary'),
    options: [
      utility('cost', 'points', 'approval'),
      completion(UNSPENT),
      TIME_LIMIT,
      ...COMMON_OPTIONS,
    ],
    load: async () => (await import('@pb/rule-bos')).boundedOverspending,
  },
  {
    id: 'ees',
    name: english.say('rule.ees'),
    summary: english.say('rule.ees.summary'),
    options: [
      utility('cost', 'points', 'approval'),
      completion({
        ...UNSPENT,
        'add-opt': english.say('option.completion.add-opt'),
        ...ADD1_COMPLETIONS,
      }),
      ...ADD1_OPTIONS,
      COMPARISON,
      { ...TIME_LIMIT, appliesTo: ({ completion }) => completion === 'add-opt' },
      ...COMMON_OPTIONS,
    ],
    load: async () => (await import('@pb/rule-ees')).exactEqualShares,
  },
  {
    id: 'max-welfare',
    name: english.say('rule.max-welfare'),
    summary: english.say('rule.max-welfare.summary'),
    options: [
      utility('cost', 'points', 'approval'),
      completion(UNSPENT),
      TIME_LIMIT,
      ...COMMON_OPTIONS,
    ],
    load: async () => (await import('@pb/rule-max-welfare')).maxWelfare,
  },
];

export function ruleOf(id: unknown): RuleEntry {
  const ids = RULES.map((rule) => rule.id);
  return RULES[ids.indexOf(oneOf('--rule', id, ids))];
}

/** Whether the rule that the settings name can take exponential time. */
export function isSearch(settings: SettingsInput): boolean {
  return ruleOf(settings.rule ?? 'mes').options.some(
    ({ key, appliesTo }) => key === 'timeLimit' && (appliesTo?.(settings as Settings) ?? true),
  );
}
