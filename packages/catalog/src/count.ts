import {
  type Controls,
  type Election,
  type Money,
  OptionError,
  type Outcome,
  projectIndex,
  type RuleOptions,
  tally,
} from '@pb/model';
import { prepareContest } from '@pb/model/kit';
import { electionUnder, restrictionsOf } from './as-counted.js';
import type { Settings, SettingsInput } from './option-spec.js';
import { type BallotTotals, ballotTotals } from './regulation/ballots.js';
import { spendLeftover } from './regulation/leftover.js';
import { ruleOf } from './rules.js';
import { resolveSettings } from './settings.js';

/** The version of the JSON in which results are stored. Fields may be added within a version. */
export const JSON_FORMAT = 1;

export interface ProjectResult {
  readonly id: string;
  readonly name?: string;
  readonly cost: Money;
  /** The number of its supporters. */
  readonly votes: number;
  /** The sum of its points: a decimal, or `p/q` if it has none. */
  readonly score: string;
  readonly withdrawn: boolean;
  /** The round in which it won, from 1. Absent if it lost. */
  readonly round?: number;
}

/** An outcome with all that is needed to publish it. It keeps the fields of the rule's own outcome. */
export interface CountResult extends Outcome {
  readonly settings: Settings;
  readonly budget: Money;
  /** The part of the budget that other elections left to this one. */
  readonly received?: Money;
  /** The budget less `cost`. A reserve's project or a partly funded one gets this. */
  readonly left: Money;
  readonly currency?: string;
  readonly voters: number;
  readonly ballots: BallotTotals;
  /** In the order of the file. */
  readonly projects: readonly ProjectResult[];
}

/** Counts by fixed settings. The options of a call come on top of them. */
export type Counter = (election: Election, options?: RuleOptions) => Promise<CountResult>;

/** Imports the rule that the settings name. */
export async function loadCounter(settings: Settings): Promise<Counter> {
  const rule = await ruleOf(settings.rule).load(settings);
  return async (given, more) => {
    const election = await electionUnder(given, settings);
    const common = { ...restrictionsOf(election, settings), ...more };
    const outcome = await rule(election, { ...(settings as RuleOptions), ...common });
    const winners = (): number[] => outcome.winners.map((id) => projectIndex(election, id));
    if (
      common.caps?.length &&
      !prepareContest(election, { caps: common.caps }).constraints.allow(winners())
    )
      throw new OptionError(`${ruleOf(settings.rule).name} cannot keep to caps`);
    const utility = settings.utility === 'approval' ? 'approval' : 'points';
    return resultOf(
      election,
      settings,
      await spendLeftover(election, outcome, settings, { ...common, utility }),
    );
  };
}

function resultOf(election: Election, settings: Settings, outcome: Outcome): CountResult {
  const tallies = tally(election);
  const rounds = new Map(outcome.winners.map((id, round) => [id, round + 1]));
  return {
    settings,
    ...outcome,
    budget: election.budget,
    left: election.budget.minus(outcome.cost),
    currency: election.meta.currency || undefined,
    voters: election.voters.count,
    ballots: ballotTotals(election),
    projects: election.projects.map(({ id, name, cost, withdrawn }, project) => {
      const { supporters, score } = tallies[project];
      const points = score.toDecimal() ?? score.toJSON();
      return { id, name, cost, votes: supporters, score: points, withdrawn, round: rounds.get(id) };
    }),
  };
}

/** Counts an election by any rule of the catalog. */
export async function count(
  election: Election,
  input: SettingsInput = {},
  controls: Controls = {},
): Promise<CountResult> {
  const counter = await loadCounter(resolveSettings(input, { election }));
  return counter(election, controls);
}
