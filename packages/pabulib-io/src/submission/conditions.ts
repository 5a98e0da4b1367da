// What the checker demands of the limits, the money and the rule.
import { english } from '@pb/language';
import { type Election, Fraction, toFraction } from '@pb/model';
import { quote, sumMoney } from '@pb/model/kit';
import { breachesOf } from '../ballots/limits.js';
import { WITHDRAWN_COST } from '../format.js';
import { selectedMark } from '../official.js';
import type { SubmittedMeta } from './meta.js';
import { isWhole, type Remark } from './remarks.js';

/** A project as the checker sees it. */
export interface Counted {
  readonly cost: Fraction;
  readonly votes: number;
  readonly score: number;
  readonly isSelected: boolean;
}

export function settleLimits(election: Election, meta: SubmittedMeta, remarks: Remark[]): void {
  const { projects, ballotType, ballots } = election;
  if (Number(meta.values.get('max_length')) > projects.length)
    meta.change(
      'max_length',
      String(projects.length),
      'max_length is above the number of projects',
    );
  for (const key of ballotType === 'choose-1' ? ['min_length', 'max_length'] : [])
    if (meta.values.has(key)) meta.change(key, '1', `${key} must be 1 on choose-1 ballots`);
  if (ballotType === 'cumulative' && !meta.values.has('max_sum_points'))
    meta.change('max_sum_points', mergedLimit(election), 'cumulative ballots need max_sum_points');
  if (ballotType === 'cumulative' && !meta.values.has('max_sum_points'))
    remarks.push({
      key: 'vote_type',
      fault: 'cumulative ballots need max_sum_points; give --meta max_sum_points=N',
    });
  const seen = new Set<string>();
  const limits = {
    ...(ballotType === 'choose-1' && { max_length: '1' }),
    ...Object.fromEntries(meta.values),
  };
  // The checker only warns of sums.
  for (const { key, voter, message } of breachesOf({ ...election, meta: limits }, '.')) {
    if (
      voter === undefined ||
      key.includes('_sum_') ||
      seen.has(key) ||
      ballots.offsets[voter] === ballots.offsets[voter + 1]
    )
      continue;
    seen.add(key);
    remarks.push({
      voter,
      fault: `${english.render(message)}; mend the ballot, or give --meta ${key}=N`,
    });
  }
}

/** Of a merged election: its districts' greatest limit on points or, if ballots were joined, their sum. */
function mergedLimit(election: Election): string | undefined {
  const limits = Object.entries(election.meta)
    .filter(([key, value]) => key.startsWith('max_sum_points (') && isWhole(value))
    .map(([, value]) => Number(value));
  if (limits.length === 0) return undefined;
  return [Math.max(...limits), limits.reduce((a, b) => a + b)]
    .map(String)
    .find((limit) => breachesOf({ ...election, meta: { max_sum_points: limit } }).next().done);
}

export function settleMoney(
  { projects, budget }: Election,
  meta: SubmittedMeta,
  remarks: Remark[],
): void {
  const whole = budget.round(0, 0);
  const costs = projects.map(({ cost, withdrawn }) =>
    withdrawn ? cost.times(0).plus(WITHDRAWN_COST) : cost.round(0, 0),
  );
  projects.forEach(({ id, cost, withdrawn }, project) => {
    const name = `project ${quote(id)}`;
    if (withdrawn && !cost.eq(WITHDRAWN_COST)) {
      meta.note(`${name} is withdrawn; its cost was ${cost.toFixed()}`);
      remarks.push({
        project,
        fault: 'PROJECTS has the column withdrawn',
        remedy: `${name} gets the cost ${WITHDRAWN_COST}`,
      });
    }
    if (costs[project].eq(0)) remarks.push({ project, fault: `${name} costs nothing` });
    if (!withdrawn && costs[project].gt(whole))
      remarks.push({ project, fault: `${name} costs more than the whole budget` });
  });
  if (sumMoney(costs.filter((_, k) => selectedMark(projects[k]) === 1)).gt(whole))
    remarks.push({ key: 'budget', fault: 'the selected projects cost more than the budget' });
  const isEnough = sumMoney(costs).lte(whole);
  meta.change(
    'fully_funded',
    isEnough ? '1' : undefined,
    `the budget pays for ${isEnough ? 'all projects, but fully_funded is not 1' : 'only some projects, but fully_funded is 1'}`,
  );
}

/** The checker's greedy breaks ties by the file's order, and funds projects without a vote. */
export function settleRule(
  { budget, projects }: Election,
  meta: SubmittedMeta,
  tallies: readonly Counted[],
): void {
  const KEY = 'min_project_score_threshold';
  const threshold = Number(meta.values.get(KEY) ?? 0);
  if (meta.values.get('rule') === 'greedy' && meta.values.has(KEY))
    meta.change(
      threshold > 0 ? 'rule' : KEY,
      threshold > 0 ? 'greedy-threshold' : undefined,
      'the rule greedy has a threshold',
    );
  if (meta.values.get('rule') === 'greedy-threshold' && !meta.values.has(KEY))
    meta.change('rule', 'greedy', 'the rule greedy-threshold has no threshold');
  const rule = meta.values.get('rule') ?? '';
  if (!/^greedy(-threshold|-no-skip)?$/.test(rule) || !projects[0].attributes.selected?.trim())
    return;
  let left: Fraction | undefined = toFraction(budget);
  for (const { cost, score, isSelected } of tallies.toSorted((a, b) => b.score - a.score)) {
    const isOpen: boolean = score >= threshold && !cost.equals(Fraction.of(Number(WITHDRAWN_COST)));
    const wins: boolean = isOpen && left !== undefined && cost.compare(left) <= 0;
    if (wins !== isSelected)
      return meta.change(
        'rule',
        'unknown',
        `${rule}, with ties in the file's order, gives other winners than selected`,
      );
    if (wins) left = left?.minus(cost);
    else if (isOpen && rule === 'greedy-no-skip') left = undefined;
  }
}
