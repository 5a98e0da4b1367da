import {
  type Controls,
  type Election,
  type Money,
  type Outcome,
  type RuleOptions,
  tally,
} from '@pb/model';
import type { Settings, SettingsInput } from './option-spec.js';
import { ruleOf } from './rules.js';
import { resolveSettings } from './settings.js';
import { parseTieBreak } from './tie-break.js';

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
  readonly left: Money;
  readonly currency?: string;
  readonly voters: number;
  /** In the order of the file. */
  readonly projects: readonly ProjectResult[];
}

/** Counts by fixed settings. The options of a call come on top of them. */
export type Counter = (election: Election, options?: RuleOptions) => Promise<CountResult>;

/** Imports the rule that the settings name. */
export async function loadCounter(settings: Settings): Promise<Counter> {
  const rule = await ruleOf(settings.rule).load(settings);
  const tieBreak =
    typeof settings.tieBreak === 'string' ? parseTieBreak(settings.tieBreak) : undefined;
  return async (given, options) => {
    const election = await scoredElection(given, settings);
    return resultOf(
      election,
      settings,
      await rule(election, { ...settings, tieBreak, ...options }),
    );
  };
}

/** The election as the rule sees it: with the points by position that the settings ask for. */
export async function scoredElection(
  election: Election,
  { scoring }: SettingsInput,
): Promise<Election> {
  if (typeof scoring !== 'string') return election;
  const { withPositionalScores } = await import('@pb/ordinal');
  return withPositionalScores(
    election,
    /^[\d.]/.test(scoring) ? scoring.split(',') : (scoring as 'borda'),
  );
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
