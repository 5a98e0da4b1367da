// The rules that come with these packages. All else knows a rule only by its descriptor.
import type { RuleDescriptor } from '@pb/model';
import { equalSharesWithRankings, greedyCohesiveWithRankings } from '@pb/ordinal/descriptor';
import { boundedOverspendingRule } from '@pb/rule-bos/descriptor';
import { exactEqualSharesRule } from '@pb/rule-ees/descriptor';
import { greedyRule } from '@pb/rule-greedy/descriptor';
import { maxWelfareRule } from '@pb/rule-max-welfare/descriptor';
import { pavRule, sequentialPavRule } from '@pb/rule-pav/descriptor';
import { phragmenRule } from '@pb/rule-phragmen/descriptor';

export const BUILT_IN: readonly RuleDescriptor[] = [
  equalSharesWithRankings,
  greedyRule,
  phragmenRule,
  greedyCohesiveWithRankings,
  pavRule,
  sequentialPavRule,
  boundedOverspendingRule,
  exactEqualSharesRule,
  maxWelfareRule,
];

/** The rule of settings that name none. */
export const DEFAULT_RULE = equalSharesWithRankings.id;

/** The rule that most cities count by. */
export const USUAL_RULE = greedyRule.id;

/** The rule that a count is compared with, unless another is asked for. */
export function rivalOf(rule: string): string {
  return rule === USUAL_RULE ? DEFAULT_RULE : USUAL_RULE;
}
