// The options by which a town's regulation goes beyond a bare rule.
import { english } from '@pb/language';
import type { Choice, OptionSpec } from '../option-spec.js';

const under = (topic: string, ...options: OptionSpec[]): OptionSpec[] =>
  options.map((option) => ({ ...option, topic }));

const REPEATS: Choice[] = [
  { value: 'refuse', help: english.say('option.repeat.refuse') },
  { value: 'set-aside', help: english.say('option.repeat.set-aside') },
  { value: 'keep-first', help: english.say('option.repeat.keep-first') },
  { value: 'keep-last', help: english.say('option.repeat.keep-last') },
];

export const REGULATION_OPTIONS: readonly OptionSpec[] = [
  {
    key: 'minVoterPart',
    label: english.say('option.minVoterPart'),
    help: english.say('option.minVoterPart.help'),
    kind: 'part',
  },
  {
    key: 'minSupportForCost',
    label: english.say('option.minSupportForCost'),
    help: english.say('option.minSupportForCost.help'),
    kind: 'part',
  },
  ...under(
    english.say('topic.money'),
    {
      key: 'budget',
      label: english.say('option.budget'),
      help: english.say('option.budget.help'),
      kind: 'number',
    },
    {
      key: 'withdraw',
      label: english.say('option.withdraw'),
      help: english.say('option.withdraw.help'),
      kind: 'list',
    },
    {
      key: 'caps',
      label: english.say('option.caps'),
      help: english.say('option.caps.help'),
      kind: 'list',
    },
    {
      key: 'secondPass',
      label: english.say('option.secondPass'),
      help: english.say('option.secondPass.help'),
      kind: 'switch',
    },
    {
      key: 'reserve',
      label: english.say('option.reserve'),
      help: english.say('option.reserve.help'),
      kind: 'part',
    },
    {
      key: 'partial',
      label: english.say('option.partial'),
      help: english.say('option.partial.help'),
      kind: 'switch',
    },
  ),
  ...under(
    english.say('topic.ballots'),
    {
      key: 'limits',
      label: english.say('option.limits'),
      help: english.say('option.limits.help'),
      kind: 'list',
    },
    {
      key: 'beyondLimits',
      label: english.say('option.beyondLimits'),
      help: english.say('option.beyondLimits.help'),
      kind: 'choice',
      choices: [
        { value: 'count', help: english.say('option.beyondLimits.count') },
        ...REPEATS.slice(0, 2),
      ],
    },
    {
      key: 'repeatedProject',
      label: english.say('option.repeatedProject'),
      help: english.say('option.repeatedProject.help'),
      kind: 'choice',
      choices: REPEATS,
    },
    {
      key: 'repeatedVoter',
      label: english.say('option.repeatedVoter'),
      help: english.say('option.repeatedVoter.help'),
      kind: 'choice',
      choices: [
        { value: 'count', help: english.say('option.repeatedVoter.count') },
        ...REPEATS.map((own) =>
          own.value === 'set-aside'
            ? { ...own, help: english.say('option.repeatedVoter.set-aside') }
            : own,
        ),
      ],
    },
    {
      key: 'weights',
      label: english.say('option.weights'),
      help: english.say('option.weights.help'),
      kind: 'text',
    },
  ),
];
