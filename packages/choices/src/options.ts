import { english } from '@pb/language';
import type { Choice, OptionSpec, Settings } from './option-spec.js';
import { REGULATION_OPTIONS } from './regulation/options.js';

const choicesOf = (helps: Record<string, string>): Choice[] =>
  Object.entries(helps).map(([value, help]) => ({ value, help }));

const UTILITY_HELP = {
  cost: english.say('option.utility.cost'),
  points: english.say('option.utility.points'),
  approval: english.say('option.utility.approval'),
  lexicographic: english.say('option.utility.lexicographic'),
};

/** The first is the default. */
export function utility(...values: (keyof typeof UTILITY_HELP)[]): OptionSpec {
  return {
    key: 'utility',
    label: english.say('option.utility'),
    help: english.say('option.utility.help'),
    kind: 'choice',
    choices: values.map((value) => ({ value, help: UTILITY_HELP[value] })),
    default: values[0],
  };
}

/** The first is the default. */
export function completion(helps: Record<string, string>): OptionSpec {
  return {
    key: 'completion',
    label: english.say('option.completion'),
    help: english.say('option.completion.help'),
    kind: 'choice',
    choices: choicesOf(helps),
    default: Object.keys(helps)[0],
  };
}

export const UNSPENT = { none: english.say('option.completion.none') };

const usesAdd1 = ({ completion }: Settings): boolean =>
  completion === 'add1' || completion === 'add1u';

export const ADD1_OPTIONS: readonly OptionSpec[] = [
  {
    key: 'increment',
    label: english.say('option.increment'),
    help: english.say('option.increment.help'),
    kind: 'number',
    default: '1',
    appliesTo: usesAdd1,
  },
  {
    key: 'add1Stop',
    label: english.say('option.add1Stop'),
    help: english.say('option.add1Stop.help'),
    kind: 'choice',
    choices: choicesOf({
      exhaustive: english.say('option.add1Stop.exhaustive'),
      overspend: english.say('option.add1Stop.overspend'),
    }),
    default: 'exhaustive',
    appliesTo: (settings) => usesAdd1(settings) || settings.completion === 'add-opt',
  },
  {
    key: 'add1Start',
    label: english.say('option.add1Start'),
    help: english.say('option.add1Start.help'),
    kind: 'choice',
    choices: choicesOf({
      exact: english.say('option.add1Start.exact'),
      whole: english.say('option.add1Start.whole'),
    }),
    default: 'exact',
    appliesTo: usesAdd1,
  },
];

export const COMPARISON: OptionSpec = {
  key: 'comparison',
  label: english.say('option.comparison'),
  help: english.say('option.comparison.help'),
  kind: 'switch',
  default: false,
};

export function misfit(byDefault: 'skip' | 'stop'): OptionSpec {
  return {
    key: 'misfit',
    label: english.say('option.misfit'),
    help: english.say('option.misfit.help'),
    kind: 'choice',
    choices: choicesOf({
      skip: english.say('option.misfit.skip'),
      stop: english.say('option.misfit.stop'),
    }),
    default: byDefault,
  };
}

export const PAV_METHOD: OptionSpec = {
  key: 'method',
  label: english.say('option.method'),
  help: english.say('option.method.help'),
  kind: 'choice',
  choices: choicesOf({
    auto: english.say('option.method.auto'),
    exact: english.say('option.method.exact'),
    solver: english.say('option.method.solver'),
  }),
  default: 'auto',
};

export const TIME_LIMIT: OptionSpec = {
  key: 'timeLimit',
  label: english.say('option.timeLimit'),
  help: english.say('option.timeLimit.help'),
  kind: 'number',
  default: '60',
};

/** The options that every rule takes. */
export const COMMON_OPTIONS: readonly OptionSpec[] = [
  {
    key: 'scoring',
    label: english.say('option.scoring'),
    help: english.say('option.scoring.help'),
    kind: 'text',
    appliesTo: ({ utility }) => utility !== 'lexicographic',
  },
  {
    key: 'tieBreak',
    label: english.say('option.tieBreak'),
    help: english.say('option.tieBreak.help'),
    kind: 'text',
    default: 'lower-cost,more-supporters,file-order',
  },
  {
    key: 'minScore',
    label: english.say('option.minScore'),
    help: english.say('option.minScore.help'),
    kind: 'number',
  },
  {
    key: 'minSupporters',
    label: english.say('option.minSupporters'),
    help: english.say('option.minSupporters.help'),
    kind: 'number',
  },
  {
    key: 'exclusive',
    label: english.say('option.exclusive'),
    help: english.say('option.exclusive.help'),
    kind: 'groups',
  },
  ...REGULATION_OPTIONS,
];
