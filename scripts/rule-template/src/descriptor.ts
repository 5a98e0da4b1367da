import type { RuleDescriptor } from '@pb/model';

export const ruleNameDescriptor: RuleDescriptor = {
  id: 'rule-name',
  options: [{ key: 'completion', kind: 'choice', choices: ['none'] }],
  phases: { 'rule-name': { won: 'won.rule-name' } },
  messages: {
    en: {
      'rule.rule-name': 'rule-name',
      'rule.rule-name.summary':
        'The cheapest projects win, one after the other, until the money runs out.',
      'won.rule-name': 'At {cost}, it was the cheapest of the projects that could still be funded.',
    },
  },
  load: async () => (await import('./rule-name.js')).ruleName,
};
