// What a count has found. Whatever tells of a count reads this, and works none of it out again.
import type { Settings } from '@pb/choices';
import type { Add1Summary, Election, Money, Outcome, ProjectStatus } from '@pb/model';
import { type Funding, fundingOf, isFunded } from '@pb/model/internal';
import { countPreferences, sumMoney } from '@pb/model/kit';
import type { SetAsideReason, Transfer } from '@pb/pabulib-io';
import type { OfficialComparison } from './official.js';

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
  /** The round in which it won, from 1. Absent if it is no winner. */
  readonly round?: number;
  readonly status: ProjectStatus;
  /** All the money that it gets. */
  readonly granted: Money;
  /** The part of that which the budget pays. */
  readonly fromBudget: Money;
}

/** `cast` is `valid` and all that were set aside. Blank ballots are among the valid ones. */
export interface BallotTotals {
  readonly cast: number;
  readonly valid: number;
  readonly blank: number;
  readonly setAside: Readonly<Partial<Record<SetAsideReason, number>>>;
}

/** Over all projects that get money, winners or not. */
export interface Totals {
  /** Their number. */
  readonly funded: number;
  /** What the budget pays for them, and what it then has left. */
  readonly spent: Money;
  readonly unspent: Money;
  /** What they get beside that. */
  readonly fromReserve: Money;
  readonly fromOutside: Money;
  /** The voters who support one of them. */
  readonly votersServed: number;
}

/** What a reader should know about a count. Each is the message `caution.NAME`. */
export type Caution = 'caps-end-add1' | 'outside-not-lost';

/** An outcome with all that is needed to publish it. It keeps the fields of the rule's own outcome. */
export interface CountResult extends Outcome {
  readonly settings: Settings;
  readonly budget: Money;
  /** The part of the budget that other pots left to this one, and from which. */
  readonly received?: Money;
  readonly receivedFrom?: readonly Transfer[];
  /** Where what is unspent went. */
  readonly passedOn?: Transfer;
  /** The budget less `cost`. A reserve's project or a partly funded one gets this. */
  readonly left: Money;
  readonly currency?: string;
  readonly voters: number;
  readonly ballots: BallotTotals;
  /** Where the election records an official result: how these winners differ from it. */
  readonly official?: OfficialComparison;
  /** In the order of the file. */
  readonly projects: readonly ProjectResult[];
  readonly totals: Totals;
  readonly cautions?: readonly Caution[];
}

/** An outcome with what the completions that several rules share add to it. */
export interface Completed extends Outcome {
  readonly add1?: Add1Summary;
  readonly comparison?: {
    readonly replaced: boolean;
    readonly preferGreedy: number;
    readonly preferEqualShares: number;
    readonly runnerUp: Outcome;
  };
}

/** @param election Without it no voter is known to be served. */
export function totalsOf(
  projects: readonly (Funding & { readonly id: string })[],
  budget: Money,
  election?: Election,
): Totals {
  const funded = projects.filter(isFunded).map(({ id }) => id);
  const spent = sumMoney(projects.filter(isFunded).map(({ fromBudget }) => fromBudget));
  const beside = (status: ProjectStatus): Money =>
    sumMoney(
      projects.flatMap((own) => (own.status === status ? own.granted.minus(own.fromBudget) : [])),
    );
  return {
    funded: funded.length,
    spent,
    unspent: budget.minus(spent),
    fromReserve: beside('reserve'),
    fromOutside: beside('outside'),
    votersServed: election ? countPreferences(election, funded, []).preferFirst : 0,
  };
}

/** A result that was stored before projects had a status gets that, and its totals. */
export function upToDate<Result extends CountResult>(result: Result, election?: Election): Result {
  if ((result as Partial<CountResult>).totals) return result;
  const funding = fundingOf(result.projects, result);
  const projects = result.projects.map((own, k) => ({ ...own, ...funding[k] }));
  return { ...result, projects, totals: totalsOf(projects, result.budget, election) };
}

/** The projects that get money: the winners as they won, and then the others. */
export function fundedIn({ projects }: Pick<CountResult, 'projects'>): ProjectResult[] {
  const placeOf = ({ round, status }: ProjectResult): number =>
    round ?? projects.length + (status === 'outside' ? 2 : 1);
  return projects.filter(isFunded).sort((a, b) => placeOf(a) - placeOf(b));
}

/** Pabulib's mark for a project in the column `selected`. */
export function selectedOf({ status }: ProjectResult): number {
  return ['funded', 'reserve', 'outside'].indexOf(status) + 1;
}
