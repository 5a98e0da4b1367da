// Whether the compute tool of equalshares.net (version 1.2.2) reproduces a count, and with which settings.
import { type Election, type Outcome, projectIndex, toFraction } from '@pb/model';
import { prepareContest, profileOf, sumMoney } from '@pb/model/kit';
import type { PotRecord } from '@pb/workflows';
import { asCounted, type Completed } from '@pb/workflows/internal';

/** A field of the tool's form with its value, both in the tool's own words. */
export interface ToolSetting {
  readonly label: string;
  readonly text: string;
}

/** Its reader takes these ids for the names of sections, or for two lines. */
const UNREADABLE_ID = /^(meta|projects|votes|__proto__)$|[\r\n]/i;

/**
 * Undefined where the tool cannot read the file, lacks an option of the count, or may fund other projects.
 *
 * @param ballots The text of the published file.
 */
export async function outsideToolSettings(
  given: Election,
  result: PotRecord & Completed,
  ballots: string,
): Promise<ToolSetting[] | undefined> {
  const { rule, utility, completion, increment = '1', add1Stop, add1Start } = result.settings;
  const step = toFraction(increment as string);
  const raise = `Repeated increase of voter budgets by ${step.toString()} currency unit${step.numerator === 1n ? '' : 's'}`;
  const method = new Map([
    ['none', 'None'],
    ['greedy', 'Utilitarian (select the projects with the highest vote count)'],
    ['add1', `${raise} (Add1)`],
    ['add1u', `${raise}, followed by utilitarian completion (Add1u)`],
  ]).get(completion as string);
  if (rule !== 'mes' || utility !== 'cost' || !method || step.denominator !== 1n) return undefined;
  // It counts rows, so blank ballots that have none would change the share.
  if (/@pb blank_ballots=/.test(ballots) || !(await isPlain(given, result))) return undefined;
  if (mayTie(result) || comparesOtherwise(given, result)) return undefined;
  const tick = (isOn: boolean): string => (isOn ? '☑' : '☐');
  const ofAdd1 = [
    { label: 'Stop process when exhaustive', text: tick(add1Stop === 'exhaustive') },
    { label: 'Use integral endowments', text: tick(add1Start === 'whole') },
    { label: 'Budget increment', text: step.toString() },
  ];
  const comparison = result.comparison ? 'Popularity with respect to voter satisfaction' : 'None';
  return [
    { label: 'Tie-breaking', text: 'Lowest cost, Highest vote count' },
    { label: 'Completion method', text: method },
    ...(result.add1 ? ofAdd1 : []),
    { label: 'Comparison step', text: comparison },
    { label: 'Numerical accuracy', text: 'Use floating point numbers' },
  ];
}

/**
 * The tool takes approvals, and knows nothing that keeps a project out or funds one after the rule. It
 * passes over free projects, may fund those without a vote, and omits Add1 if the budget pays for all.
 */
async function isPlain(given: Election, result: PotRecord & Completed): Promise<boolean> {
  const { election, options } = await asCounted(given, result);
  const { candidates, constraints } = prepareContest(election, options);
  const { projects, budget } = election;
  return (
    ['approval', 'choose-1'].includes(election.ballotType) &&
    candidates.length === projects.length &&
    !candidates.some((project) => constraints.bind(project)) &&
    projects.every(({ id, cost }) => cost.gt(0) && !UNREADABLE_ID.test(id)) &&
    !result.rounds.some(({ phase }) => phase === 'second-pass') &&
    !(result.reserve ?? result.partial) &&
    !(result.add1 && sumMoney(projects.map(({ cost }) => cost)).lte(budget))
  );
}

/**
 * Rounding settles some of the tool's ties, so none may bear on the result. At any step of Add1 it
 * gives up on a tie between projects that are equal in cost and in votes.
 */
function mayTie({ ties, add1, comparison, projects }: PotRecord & Completed): boolean {
  const kinds = new Set(projects.map(({ cost, votes }) => `${cost.toFixed()} ${votes}`));
  return (
    [ties, add1?.otherTies, comparison?.runnerUp.ties].some((own) => own?.length) ||
    (add1 !== undefined && kinds.size < projects.length)
  );
}

/** Its comparison step hears only the voters who have a project under both outcomes. */
function comparesOtherwise(election: Election, result: Completed): boolean {
  if (!result.comparison) return false;
  const { replaced, runnerUp } = result.comparison;
  const { count, weights, supporters } = profileOf(election, 'points');
  function fundedUnder({ rounds }: Outcome): Int32Array {
    const funded = new Int32Array(count);
    for (const { project } of rounds)
      for (const group of supporters[projectIndex(election, project)].groups) funded[group]++;
    return funded;
  }
  const [greedy, own] = (replaced ? [result, runnerUp] : [runnerUp, result]).map(fundedUnder);
  const lead = own.reduce(
    (all, funded, k) =>
      funded > 0 && greedy[k] > 0 ? all + Math.sign(greedy[k] - funded) * weights[k] : all,
    0,
  );
  return lead > 0 !== replaced;
}
