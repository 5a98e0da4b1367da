import type { RuleDescriptor } from '@pb/model';
import { greedyCohesiveRule } from '@pb/rule-gcr/descriptor';
import { equalSharesRule } from '@pb/rule-mes/descriptor';

/** A rule with the further utility `lexicographic`, under which its variant for rankings counts. */
function withRankings(rule: RuleDescriptor, load: RuleDescriptor['load']): RuleDescriptor {
  return {
    ...rule,
    options: rule.options.map((option) =>
      option.key === 'utility'
        ? { ...option, choices: [...(option.choices ?? []), 'lexicographic'] }
        : option,
    ),
    load: (settings) => (settings.utility === 'lexicographic' ? load : rule.load)(settings),
  };
}

export const equalSharesWithRankings = withRankings(
  equalSharesRule,
  async () => (await import('./lexicographic-equal-shares.js')).lexicographicEqualShares,
);

export const greedyCohesiveWithRankings = withRankings(
  greedyCohesiveRule,
  async () => (await import('./lexicographic-gcr.js')).lexicographicGcr,
);
