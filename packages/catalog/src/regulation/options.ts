// The options by which a town's regulation goes beyond a bare rule.
import type { Choice, OptionSpec } from '../option-spec.js';

const under = (topic: string, ...options: OptionSpec[]): OptionSpec[] =>
  options.map((option) => ({ ...option, topic }));

const REPEATS: Choice[] = [
  { value: 'refuse', help: 'refuse the file' },
  { value: 'set-aside', help: 'set it aside' },
  { value: 'keep-first', help: 'keep the first' },
  { value: 'keep-last', help: 'keep the last' },
];

export const REGULATION_OPTIONS: readonly OptionSpec[] = [
  {
    key: 'minVoterPart',
    label: 'Minimum part of voters',
    help: 'The part of all voters that a project needs, such as 2%',
    kind: 'part',
  },
  {
    key: 'minSupportForCost',
    label: 'Minimum support for cost',
    help: 'With 1/3, a project’s part of the voters must be at least a third of its part of the budget',
    kind: 'part',
  },
  ...under(
    'Money',
    { key: 'budget', label: 'Budget', help: 'In the place of the file’s own', kind: 'number' },
    {
      key: 'withdraw',
      label: 'Withdrawn',
      help: 'Project ids, with commas, that are out of the count',
      kind: 'list',
    },
    {
      key: 'caps',
      label: 'Caps',
      help: 'The most that some projects may get together, as COLUMN:VALUE=AMOUNT or ID,ID=AMOUNT',
      kind: 'list',
    },
    {
      key: 'secondPass',
      label: 'Second pass',
      help: 'Spend what is left by most points first, without the caps',
      kind: 'switch',
    },
    {
      key: 'reserve',
      label: 'Reserve',
      help: 'A reserve completes the first project that does not fit, if this part of its cost is left, such as 80%',
      kind: 'part',
    },
    {
      key: 'partial',
      label: 'Partial funding',
      help: 'Give what is left to the first project that does not fit, as a part of its cost',
      kind: 'switch',
    },
  ),
  ...under(
    'Valid ballots',
    {
      key: 'limits',
      label: 'Limits on a ballot',
      help: 'In the place of the file’s own, as in max_length=3; min_ or max_ with length, sum_cost, points or sum_points',
      kind: 'list',
    },
    {
      key: 'beyondLimits',
      label: 'Beyond the limits',
      help: 'What becomes of a ballot beyond its limits',
      kind: 'choice',
      choices: [{ value: 'count', help: 'count it as it is' }, ...REPEATS.slice(0, 2)],
    },
    {
      key: 'repeatedProject',
      label: 'A project named twice',
      help: 'What becomes of a ballot that names a project twice',
      kind: 'choice',
      choices: REPEATS,
    },
    {
      key: 'repeatedVoter',
      label: 'A repeated voter',
      help: 'What becomes of several ballots under one voter id',
      kind: 'choice',
      choices: [
        { value: 'count', help: 'count each as a voter' },
        ...REPEATS.map((own) =>
          own.value === 'set-aside' ? { ...own, help: 'set all of them aside' } : own,
        ),
      ],
    },
    {
      key: 'weights',
      label: 'Weights',
      help: 'The column that says how many voters each row stands for',
      kind: 'text',
    },
  ),
];
