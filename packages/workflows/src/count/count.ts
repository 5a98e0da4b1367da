import { allOptions, resolveSettings, type Settings, type SettingsInput } from '@pb/choices';
import {
  type Controls,
  type Election,
  type Money,
  type Outcome,
  type RuleOptions,
  tally,
} from '@pb/model';
import { requireElection, warnOfMisspelt } from '@pb/model/kit';
import { electionUnder } from './as-counted.js';
import { type BallotTotals, ballotTotals } from './ballot-totals.js';
import { loadRule } from './load-rule.js';
import { compareWithOfficial, type OfficialComparison } from './official.js';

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
  /** Where the election records an official result: how these winners differ from it. */
  readonly official?: OfficialComparison;
  /** In the order of the file. */
  readonly projects: readonly ProjectResult[];
}

/** Counts by fixed settings. The options of a call come on top of them. */
export type Counter = (election: Election, options?: RuleOptions) => Promise<CountResult>;

/** Imports the rule that the settings name. */
export async function loadCounter(settings: Settings): Promise<Counter> {
  const rule = await loadRule(settings);
  return async (given, more) => {
    const election = await electionUnder(given, settings);
    return resultOf(election, settings, await rule(election, more));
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
    official: compareWithOfficial(election, outcome, settings),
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
  requireElection(election);
  warnOfMisspelt(
    input,
    allOptions().map(({ key }) => key),
  );
  const counter = await loadCounter(resolveSettings(input, { election }));
  return counter(election, controls);
}
