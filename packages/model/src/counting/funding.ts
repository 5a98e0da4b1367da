// Who is funded, and with what. Nothing else decides that.
import type { Project } from '../election/election.js';
import { type Money, toMoney } from '../numbers/amounts.js';
import type { Outcome } from './rule.js';

/**
 * - `funded`: a winner, which the budget pays in full.
 * - `reserve`: what was left of the budget and a reserve pay for it together.
 * - `partial`: it gets what was left, which is less than its cost.
 * - `outside`: other money pays for it.
 */
export const PROJECT_STATUSES = [
  'funded',
  'reserve',
  'partial',
  'outside',
  'withdrawn',
  'lost',
] as const;
export type ProjectStatus = (typeof PROJECT_STATUSES)[number];

/** The fields of an outcome that say who gets money. */
export type Awards = Pick<Outcome, 'winners' | 'reserve' | 'partial' | 'outside'>;

export interface Funding {
  readonly status: ProjectStatus;
  /** All the money that it gets. */
  readonly granted: Money;
  /** The part of that which the budget pays. */
  readonly fromBudget: Money;
}

/** For each project, in their order. */
export function fundingOf(
  projects: readonly Pick<Project, 'id' | 'cost' | 'withdrawn'>[],
  { winners, reserve, partial, outside = [] }: Awards,
): Funding[] {
  const won = new Set(winners.map(String));
  const nothing = toMoney(0);
  return projects.map(({ id, cost, withdrawn }): Funding => {
    if (won.has(id)) return { status: 'funded', granted: cost, fromBudget: cost };
    if (id === reserve?.project)
      return { status: 'reserve', granted: cost, fromBudget: reserve.fromBudget };
    if (id === partial?.project)
      return { status: 'partial', granted: partial.fromBudget, fromBudget: partial.fromBudget };
    if (!withdrawn && outside.includes(id))
      return { status: 'outside', granted: cost, fromBudget: nothing };
    return { status: withdrawn ? 'withdrawn' : 'lost', granted: nothing, fromBudget: nothing };
  });
}

/** Whether a project gets money, from wherever. Only such projects serve their voters. */
export function isFunded({ status }: Pick<Funding, 'status'>): boolean {
  return status !== 'lost' && status !== 'withdrawn';
}

export function awardsOf({ winners, reserve, partial, outside }: Awards): Awards {
  return {
    winners,
    ...(reserve && { reserve }),
    ...(partial && { partial }),
    ...(outside && { outside }),
  };
}
