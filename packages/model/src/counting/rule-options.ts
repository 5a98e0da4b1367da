// The options that several rules have, with their sentences, for those rules' descriptors.
import type { Wording } from '../errors.js';
import type { MethodContext, RuleOption, RuleSettings } from './descriptor.js';

/** The first value is the default. */
export function choice(key: string, ...choices: string[]): RuleOption {
  return { key, kind: 'choice', choices };
}

export const UTILITY = /* @__PURE__ */ choice('utility', 'cost', 'points', 'approval');
export const NO_COMPLETION = /* @__PURE__ */ choice('completion', 'none');
export const COMPARISON: RuleOption = { key: 'comparison', kind: 'switch', default: false };
export const TIME_LIMIT: RuleOption = { key: 'timeLimit', kind: 'number', default: '60' };

const usesAdd1 = ({ completion }: RuleSettings): boolean =>
  completion === 'add1' || completion === 'add1u';

export const ADD1_OPTIONS: readonly RuleOption[] = [
  { key: 'increment', kind: 'number', default: '1', appliesTo: usesAdd1 },
  {
    key: 'add1Stop',
    kind: 'choice',
    choices: ['exhaustive', 'overspend'],
    appliesTo: (settings) => usesAdd1(settings) || settings.completion === 'add-opt',
  },
  { key: 'add1Start', kind: 'choice', choices: ['exact', 'whole'], appliesTo: usesAdd1 },
];

const STEPS: Record<string, readonly string[] | undefined> = {
  add1: ['method.add1'],
  add1u: ['method.add1', 'method.greedy'],
  'add-opt': ['method.addOpt'],
  greedy: ['method.greedy'],
  phragmen: ['method.phragmen'],
  perturbation: ['method.perturbation'],
  'perturbation-cost': ['method.perturbation'],
  priceable: ['method.priceable'],
  exhaustive: ['method.priceable', 'method.perturbation'],
};

/** The sentences for a completion and for the comparison step. */
export function describeCompletion(
  { completion, comparison, increment = '1', add1Stop, add1Start }: RuleSettings,
  { currency }: MethodContext,
): Wording[] {
  const values = { increment: { money: increment, currency }, stop: add1Stop, start: add1Start };
  const steps = [
    ...(STEPS[completion as string] ?? []),
    ...(comparison ? ['method.comparison'] : []),
  ];
  return steps.map((id) => ({ id, values }));
}

export const describeUtility = ({ utility }: RuleSettings): Wording[] => [
  { id: 'method.utility', values: { utility } },
];

export const describeMisfit = ({ misfit }: RuleSettings): Wording[] => [
  { id: 'method.misfit', values: { misfit } },
];
