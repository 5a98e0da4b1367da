import type { Comparison, OutcomeStatistics } from '@pb/analysis';
import { type Election, Fraction, type Money } from '@pb/model';
import { counted, formatMoney, formatNumber, formatPercent, projectLabel } from '@pb/model/kit';
import type { EqualSharesOutcome } from '@pb/rule-mes';
import type { PavOutcome } from '@pb/rule-pav';
import type { CountResult } from './count.js';
import type { Settings } from './option-spec.js';
import type { RegulationStamp } from './regulation/file.js';
import { ruleOf } from './rules.js';

/** One line of a summary for people. */
export interface Fact {
  readonly label: string;
  readonly text: string;
}

export function titleOf({ meta: { description } }: Election): string | undefined {
  return description && description !== 'unknown' ? description : undefined;
}

/** The rule and each of its options, in words. */
export function describeSettings(settings: Settings): Fact[] {
  const rule = ruleOf(settings.rule);
  const facts = [{ label: 'Rule', text: rule.name }];
  for (const { key, label, choices } of rule.options) {
    const value = settings[key];
    if (value === undefined || choices?.length === 1) continue;
    const help = choices?.find((choice) => choice.value === value)?.help;
    if (typeof value === 'boolean') facts.push({ label, text: value ? 'yes' : 'no' });
    else if (typeof value === 'object')
      facts.push({
        label,
        text: value.map((item) => [item].flat().join(', ')).join('; ') || 'none',
      });
    else if (key === 'budget') facts.push({ label, text: formatNumber(value) });
    else facts.push({ label, text: help ? `${value} (${help})` : value.replaceAll(',', ', ') });
  }
  return facts;
}

const ADD1_ENDS = {
  overspend: 'one more would overspend',
  exhaustive: 'nothing more fits',
  'all-funded': 'every supported project is funded',
};

/** The totals of a count, what is particular to its rule, and its ties. */
export function describeOutcome(result: CountResult): Fact[] {
  const money = (amount: Parameters<typeof formatMoney>[0]): string =>
    formatMoney(amount, result.currency);
  const { share, add1, comparison } = result as Partial<EqualSharesOutcome>;
  const facts = [
    {
      label: 'Funded',
      text: `${result.winners.length} of ${counted(result.projects.length, 'project')}`,
    },
    { label: 'Spent', text: `${money(result.cost)} of ${money(result.budget)}` },
    { label: 'Left', text: money(result.left) },
    ...describeOtherMoney(result),
    ...describeBallots(result),
  ];
  if (share) {
    const steps = add1
      ? `, after ${counted(add1.steps, 'step')} of Add1 (${ADD1_ENDS[add1.stoppedBy]})`
      : '';
    facts.push({ label: 'Share', text: `${money(share)} for each voter${steps}` });
  }
  if (comparison) {
    const { preferGreedy, preferEqualShares, replaced } = comparison;
    const verdict = replaced ? "greedy's outcome stands" : 'Equal Shares stands';
    const votes = `${counted(preferEqualShares, 'voter')} for Equal Shares, ${counted(preferGreedy, 'voter')} for greedy`;
    facts.push({ label: 'Comparison', text: `${votes}: ${verdict}` });
  }
  facts.push(...describeScore(result));
  const ties = result.ties.map(
    ({ chosen, projects }) => `${chosen} before ${projects.slice(1).join(', ')}`,
  );
  return [...facts, { label: 'Ties', text: ties.join('; ') || 'none' }];
}

function describeOtherMoney({
  received,
  reserve,
  partial,
  currency,
  projects,
}: CountResult): Fact[] {
  const money = (amount: Money): string => formatMoney(amount, currency);
  const label = (id: string): string =>
    projectLabel(projects.filter((project) => project.id === id)[0]);
  return [
    received && {
      label: 'Received',
      text: `${money(received)} of the budget is what the other elections left`,
    },
    reserve && {
      label: 'Reserve',
      text: `${label(reserve.project)} gets the ${money(reserve.fromBudget)} left, and ${money(reserve.fromReserve)} from the reserve`,
    },
    partial && {
      label: 'Partly funded',
      text: `${label(partial.project)} gets the ${money(partial.fromBudget)} left`,
    },
  ].filter((fact) => fact !== undefined);
}

const SET_ASIDE = {
  'repeated-voter': 'of repeated voters',
  'repeated-project': 'with a project named twice',
  'beyond-limits': 'beyond the limits',
};

function describeBallots({ ballots }: Partial<CountResult>): Fact[] {
  if (ballots === undefined) return [];
  const { cast, valid, blank, setAside } = ballots;
  const reasons = Object.entries(setAside).map(
    ([reason, count]) => `${formatNumber(count)} ${SET_ASIDE[reason as keyof typeof SET_ASIDE]}`,
  );
  const aside = reasons.length > 0 ? `set aside: ${reasons.join(', ')}` : 'none set aside';
  return [
    {
      label: 'Ballots',
      text: `${formatNumber(cast)} cast, ${formatNumber(valid)} valid (${formatNumber(blank)} blank); ${aside}`,
    },
  ];
}

/** The regulation that a result was counted by, and whether it was followed. */
export function describeRegulation({ file, sha256, title, overruled }: RegulationStamp): Fact[] {
  const changed = overruled.length > 0 ? `; OVERRULED in ${overruled.join(', ')}` : '';
  return [
    { label: 'Regulation', text: `${title ? `${title} (${file})` : file}${changed}` },
    { label: 'Its SHA-256', text: sha256 },
  ];
}

function describeScore({ score, optimal, basis, bound }: Partial<PavOutcome>): Fact[] {
  if (score === undefined) return [];
  const facts = [
    {
      label: 'Score',
      text:
        score.denominator === 1n
          ? formatNumber(score.numerator)
          : `${formatNumber(score.toFixed(3))} (exactly ${score.toString()})`,
    },
  ];
  if (bound === undefined) return facts;
  const proof = basis === 'exact' ? 'proved exactly' : 'by the solver';
  const text = optimal
    ? `yes, ${proof}`
    : `UNPROVEN: time ran out. No outcome scores more than ${formatNumber(bound.toFixed(3))} (${proof})`;
  return [...facts, { label: 'Optimal', text }];
}

/** A row for each measure: its name, then its value for each outcome. */
export function describeComparison(
  { outcomes, voters }: Comparison,
  currency?: string,
): string[][] {
  const measures: Record<string, (outcome: OutcomeStatistics) => string> = {
    'Projects funded': ({ winners }) => formatNumber(winners.length),
    Spent: ({ cost }) => formatMoney(cost, currency),
    'Voters with nothing': ({ votersWithNothing: none }) =>
      `${formatNumber(none)} (${formatPercent(Fraction.of(none, voters))})`,
    'Funded projects for each voter': ({ meanFunded }) => meanFunded.toFixed(2),
    'Inequality (Gini of utility)': ({ gini }) => gini.toFixed(3),
  };
  return Object.entries(measures).map(([name, valueOf]) => [name, ...outcomes.map(valueOf)]);
}

/** Who prefers which, in a sentence for each pair of outcomes. */
export function describePreferences({ outcomes, preferences }: Comparison): string[] {
  return preferences.map(({ first, second, preferFirst, preferSecond }) => {
    const [a, b] = [outcomes[first].label, outcomes[second].label];
    if (preferFirst + preferSecond === 0) return `${a} and ${b} give every voter the same.`;
    return `By utility, ${a} is better for ${counted(preferFirst, 'voter')}, and ${b} for ${counted(preferSecond, 'voter')}.`;
  });
}
