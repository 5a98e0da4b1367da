import type { Rule } from '@pb/model';
import { oneOf } from '@pb/model/kit';
import type { OptionSpec, Settings } from './option-spec.js';
import {
  ADD1_OPTIONS,
  COMMON_OPTIONS,
  COMPARISON,
  completion,
  misfit,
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

export const RULES: readonly RuleEntry[] = [
  {
    id: 'mes',
    name: 'Method of Equal Shares',
    summary:
      'Every voter gets an equal share of the budget, and a project wins when its supporters can pay for it together.',
    options: [
      utility('cost', 'points', 'approval'),
      completion({
        add1u: 'raise all shares step by step, then greedy',
        add1: 'raise all shares step by step',
        ...UNSPENT,
        greedy: 'most points first',
        phragmen: 'voters go on earning money',
        perturbation: 'other voters help out, as little as possible',
        'perturbation-cost': 'other voters help out, as little as possible for the cost',
      }),
      ...ADD1_OPTIONS,
      COMPARISON,
      ...COMMON_OPTIONS,
    ],
    load: async () => (await import('@pb/rule-mes')).equalShares,
  },
  {
    id: 'greedy',
    name: 'Greedy',
    summary:
      'The projects with the most points win until the money runs out. Most cities count this way.',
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
    name: "Phragmén's rule",
    summary:
      'Voters earn money at the same pace, and a project wins as soon as its supporters have saved its cost.',
    options: [completion(UNSPENT), misfit('stop'), ...COMMON_OPTIONS],
    load: async () => (await import('@pb/rule-phragmen')).phragmen,
  },
];

export function ruleOf(id: unknown): RuleEntry {
  const ids = RULES.map((rule) => rule.id);
  return RULES[ids.indexOf(oneOf('--rule', id, ids))];
}
