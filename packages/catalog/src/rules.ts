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

export const RULES: readonly RuleEntry[] = [
  {
    id: 'mes',
    name: 'Method of Equal Shares',
    summary:
      'Every voter gets an equal share of the budget, and a project wins when its supporters can pay for it together.',
    options: [
      utility('cost', 'points', 'approval', 'lexicographic'),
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
    load: async ({ utility }) =>
      utility === 'lexicographic'
        ? (await import('@pb/ordinal')).lexicographicEqualShares
        : (await import('@pb/rule-mes')).equalShares,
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
  {
    id: 'gcr',
    name: 'Greedy Cohesive Rule',
    summary:
      'The group of voters who can get the most from their own share of the budget is served first, then the next. It gives the strongest guarantee, but can take long.',
    options: [
      utility('cost', 'points', 'approval', 'lexicographic'),
      completion({
        ...UNSPENT,
        priceable: 'Equal Shares with what voters have left',
        exhaustive: 'priceable, and then other voters help out',
        greedy: 'most points first',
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
    name: 'Proportional Approval Voting',
    summary:
      "A voter's first funded project scores 1, the second 1/2, the third 1/3, and so on. The outcome with the highest total wins.",
    options: [completion(UNSPENT), PAV_METHOD, TIME_LIMIT, ...COMMON_OPTIONS],
    load: async () => (await import('@pb/rule-pav')).pav,
  },
  {
    id: 'seq-pav',
    name: 'Sequential PAV',
    summary: 'Step by step, the project that adds most to the PAV score for its cost wins.',
    options: [completion(UNSPENT), ...COMMON_OPTIONS],
    load: async () => (await import('@pb/rule-pav')).sequentialPav,
  },
  {
    id: 'bos',
    name: 'Bounded Overspending',
    summary:
      'Like Equal Shares, but supporters may overspend a little on a project that is good value, so that the budget is used without a completion.',
    options: [
      utility('cost', 'points', 'approval'),
      completion(UNSPENT),
      TIME_LIMIT,
      ...COMMON_OPTIONS,
    ],
    load: async () => (await import('@pb/rule-bos')).boundedOverspending,
  },
  {
    id: 'max-welfare',
    name: 'Maximum welfare',
    summary:
      'The projects that give the greatest total utility within the budget win, however unevenly it is spread.',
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
export function isSearch({ rule = 'mes' }: SettingsInput): boolean {
  return ruleOf(rule).options.includes(TIME_LIMIT);
}
