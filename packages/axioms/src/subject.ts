import { canAfford } from '@pb/coalitions';
import {
  type Controls,
  type Election,
  Fraction,
  type Numeric,
  OptionError,
  type Outcome,
  type Payment,
  projectIndex,
  type RuleOptions,
  toFraction,
} from '@pb/model';
import { type Awards, fundingOf, isFunded } from '@pb/model/internal';
import {
  type Contest,
  costOf,
  numericOption,
  prepareContest,
  quote,
  utilitiesOf,
} from '@pb/model/kit';
import type { AxiomId } from './axioms.js';

/**
 * A rule's outcome, or just the ids of the winners. Its payments, if any, are tried as a price system.
 * A project that gets money without being a winner counts as funded too.
 */
export type Audited =
  | readonly string[]
  | (Awards &
      Partial<Pick<Outcome, 'rounds'>> & {
        readonly share?: Fraction;
        readonly payments?: (voter: string) => Payment[];
      });

/** Thresholds, exclusive groups and caps limit what voters can claim, as they limit what a rule can fund. */
export interface AxiomOptions extends Omit<RuleOptions, 'tieBreak' | keyof Controls> {
  /** The factor of the α-core, at least 1. Default: 1, which is the core up to one project. */
  readonly alpha?: Numeric;
}

/** An outcome under audit. */
export interface Subject {
  readonly contest: Contest;
  readonly utility: string;
  readonly alpha: Fraction;
  /** All projects that get money. */
  readonly winners: ReadonlySet<number>;
  /** Those of them that the budget pays for in full. */
  readonly bought: ReadonlySet<number>;
  /** What is left of the budget after all of them, in the contest's units. */
  readonly left: bigint;
  /** The candidates that are neither funded nor shut out by the winners. */
  readonly losers: readonly number[];
  /** uᵢ(W) for each group, in the contest's units. */
  readonly satisfaction: readonly bigint[];
}

export function subjectOf(election: Election, outcome: Audited, options: AxiomOptions): Subject {
  const { utility = 'cost' } = options;
  const contest = prepareContest(election, options);
  const winners = new Set<number>();
  for (const id of 'winners' in outcome ? outcome.winners : outcome) {
    const project = projectIndex(election, id);
    if (winners.has(project)) throw new OptionError(`the winner ${quote(id)} is listed twice`);
    winners.add(project);
  }
  const alpha = numericOption('alpha', options.alpha ?? 1n);
  if (alpha.compare(Fraction.ONE) < 0) throw new OptionError('alpha must be at least 1');
  const bought = new Set(winners);
  let left = contest.budget - costOf(contest, bought);
  if ('winners' in outcome)
    fundingOf(election.projects, outcome).forEach((own, project) => {
      if (!isFunded(own) || bought.has(project)) return;
      winners.add(project);
      left -= toFraction(own.fromBudget).times(Fraction.of(contest.moneyScale)).floor();
    });
  // What other money pays for takes no room under a cap.
  const outside = 'winners' in outcome ? (outcome.outside ?? []) : [];
  const funded = [...winners].filter(
    (c) => bought.has(c) || !outside.includes(election.projects[c].id),
  );
  return {
    contest,
    utility: typeof utility === 'string' ? utility : utility.name.replace(/^(utility)?$/, 'custom'),
    alpha,
    winners,
    bought,
    left,
    losers: contest.candidates.filter(
      (c) => !winners.has(c) && contest.constraints.admit(c, funded),
    ),
    satisfaction: utilitiesOf(contest, winners),
  };
}

/** The subject of an axiom. Those about payments and the budget concern only what the budget pays for in full. */
export function subjectFor(axiom: AxiomId, subject: Subject): Subject {
  const isAboutPayments = axiom === 'feasibility' || axiom.endsWith('priceability');
  return isAboutPayments ? { ...subject, winners: subject.bought } : subject;
}

export function votersIn({ profile }: Contest, groups: readonly number[]): number {
  return groups.reduce((sum, group) => sum + profile.weights[group], 0);
}

export function affords(
  contest: Contest,
  groups: readonly number[],
  projects: readonly number[],
): boolean {
  return canAfford(contest, votersIn(contest, groups), costOf(contest, projects));
}

/** The groups with a positive utility for a project. A free project has none under `cost`. */
export function beneficiariesOf({ profile, factors }: Contest, project: number): number[] {
  return factors[project] > 0n ? [...profile.supporters[project].groups] : [];
}

/** For each group, the most that any one of the projects is worth. */
export function bestSingle(contest: Contest, projects: readonly number[]): bigint[] {
  const { profile, factors } = contest;
  const best = new Array<bigint>(profile.count).fill(0n);
  for (const project of projects) {
    const { groups, levelCodes } = profile.supporters[project];
    groups.forEach((group, k) => {
      const utility = profile.levels[levelCodes[k]] * factors[project];
      if (utility > best[group]) best[group] = utility;
    });
  }
  return best;
}
