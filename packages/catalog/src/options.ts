import type { Choice, OptionSpec, Settings } from './option-spec.js';
import { REGULATION_OPTIONS } from './regulation/options.js';

const choicesOf = (helps: Record<string, string>): Choice[] =>
  Object.entries(helps).map(([value, help]) => ({ value, help }));

const UTILITY_HELP = {
  cost: 'points × cost, as cities use it',
  points: 'the points on the ballot',
  approval: '1 for any points',
  lexicographic: 'on rankings, one project outweighs all below it',
};

/** The first is the default. */
export function utility(...values: (keyof typeof UTILITY_HELP)[]): OptionSpec {
  return {
    key: 'utility',
    label: 'Utility',
    help: 'What a funded project is worth to a voter who supports it',
    kind: 'choice',
    choices: values.map((value) => ({ value, help: UTILITY_HELP[value] })),
    default: values[0],
  };
}

/** The first is the default. */
export function completion(helps: Record<string, string>): OptionSpec {
  return {
    key: 'completion',
    label: 'Completion',
    help: 'How to spend the money that the rule leaves',
    kind: 'choice',
    choices: choicesOf(helps),
    default: Object.keys(helps)[0],
  };
}

export const UNSPENT = { none: 'leave it unspent' };

const usesAdd1 = ({ completion }: Settings): boolean =>
  completion === 'add1' || completion === 'add1u';

export const ADD1_OPTIONS: readonly OptionSpec[] = [
  {
    key: 'increment',
    label: 'Add1 increment',
    help: 'What each step of Add1 adds to every share',
    kind: 'number',
    default: '1',
    appliesTo: usesAdd1,
  },
  {
    key: 'add1Stop',
    label: 'Add1 stops',
    help: 'When Add1 stops raising the share',
    kind: 'choice',
    choices: choicesOf({
      exhaustive: 'as soon as nothing more fits, or before it overspends',
      overspend: 'only before it overspends, or when all is funded',
    }),
    default: 'exhaustive',
    appliesTo: usesAdd1,
  },
  {
    key: 'add1Start',
    label: 'Add1 starts',
    help: 'The first share of Add1',
    kind: 'choice',
    choices: choicesOf({
      exact: 'at the budget divided by the voters',
      whole: 'at that share rounded down',
    }),
    default: 'exact',
    appliesTo: usesAdd1,
  },
];

export const COMPARISON: OptionSpec = {
  key: 'comparison',
  label: 'Comparison step',
  help: "Take greedy's outcome instead if more voters get more of their projects from it",
  kind: 'switch',
  default: false,
  appliesTo: ({ utility }) => utility !== 'lexicographic',
};

export function misfit(byDefault: 'skip' | 'stop'): OptionSpec {
  return {
    key: 'misfit',
    label: 'At a misfit',
    help: 'What to do when the next project does not fit in the budget',
    kind: 'choice',
    choices: choicesOf({ skip: 'pass over it', stop: 'end the count' }),
    default: byDefault,
  };
}

export const PAV_METHOD: OptionSpec = {
  key: 'method',
  label: 'Search method',
  help: 'How PAV finds the best outcome',
  kind: 'choice',
  choices: choicesOf({
    auto: 'exactly, or by the solver if that is long',
    exact: 'by an exact search',
    solver: 'by the HiGHS solver',
  }),
  default: 'auto',
};

export const TIME_LIMIT: OptionSpec = {
  key: 'timeLimit',
  label: 'Time limit',
  help: 'The seconds that a search may take',
  kind: 'number',
  default: '60',
};

/** The options that every rule takes. */
export const COMMON_OPTIONS: readonly OptionSpec[] = [
  {
    key: 'scoring',
    label: 'Points by position',
    help: 'For rankings: borda, harmonic or a list such as 5,3,1. Without it, the last on a ballot gets 1, the next 2, and so on',
    kind: 'text',
    appliesTo: ({ utility }) => utility !== 'lexicographic',
  },
  {
    key: 'tieBreak',
    label: 'Tie-break',
    help:
      'Criteria in order, with commas: lower-cost, higher-cost, more-supporters, more-points, ' +
      'file-order, lot:SEED, and last of all order:ID,ID,…',
    kind: 'text',
    default: 'lower-cost,more-supporters,file-order',
  },
  {
    key: 'minScore',
    label: 'Minimum score',
    help: 'The points that a project needs; on approval ballots, its votes',
    kind: 'number',
  },
  {
    key: 'minSupporters',
    label: 'Minimum supporters',
    help: 'The number of voters that a project needs',
    kind: 'number',
  },
  {
    key: 'exclusive',
    label: 'Exclusive groups',
    help: 'Project ids, with commas, of which at most one may win',
    kind: 'groups',
  },
  ...REGULATION_OPTIONS,
];
