import {
  type Controls,
  type Election,
  type Money,
  type Outcome,
  type Rule,
  tally,
} from '@pb/model';
import type { Settings, SettingsInput } from './option-spec.js';
import { ruleOf } from './rules.js';
import { resolveSettings } from './settings.js';
import { parseTieBreak } from './tie-break.js';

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

/** The rule that the settings name, with their options applied. A call's own options come on top. */
export async function loadRule(settings: Settings): Promise<Rule> {
  const rule = await ruleOf(settings.rule).load(settings);
  const tieBreak =
    typeof settings.tieBreak === 'string' ? parseTieBreak(settings.tieBreak) : undefined;
  return (election, options) => rule(election, { ...settings, tieBreak, ...options });
}

export function resultOf(election: Election, settings: Settings, outcome: Outcome): CountResult {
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
  const settings = resolveSettings(input, { election });
  const rule = await loadRule(settings);
  return resultOf(election, settings, await rule(election, controls));
}
