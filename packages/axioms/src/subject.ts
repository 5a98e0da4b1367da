import { canAfford } from '@pb/coalitions';
import {
  type Election,
  Fraction,
  type Numeric,
  OptionError,
  type Outcome,
  type Payment,
  projectIndex,
  type RuleOptions,
} from '@pb/model';
import {
  type Contest,
  costOf,
  numericOption,
  prepareContest,
  quote,
  utilitiesOf,
} from '@pb/model/kit';

/** A rule's outcome, or just the ids of the winners. Its payments, if any, are tried as a price system. */
export type Audited =
  | readonly string[]
  | (Pick<Outcome, 'winners'> &
      Partial<Pick<Outcome, 'rounds'>> & {
        readonly share?: Fraction;
        readonly payments?: (voter: string) => Payment[];
      });

/** Thresholds, exclusive groups and caps limit what voters can claim, as they limit what a rule can fund. */
export interface AxiomOptions extends Pick<
  RuleOptions,
  | 'utility'
  | 'minScore'
  | 'minSupporters'
  | 'minVoterPart'
  | 'minSupportForCost'
  | 'exclusive'
  | 'caps'
> {
  /** The factor of the α-core, at least 1. Default: 1, which is the core up to one project. */
  readonly alpha?: Numeric;
}

/** An outcome under audit. */
export interface Subject {
  readonly contest: Contest;
  readonly utility: string;
  readonly alpha: Fraction;
  readonly winners: ReadonlySet<number>;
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
  const funded = [...winners];
  return {
    contest,
    utility: typeof utility === 'string' ? utility : utility.name.replace(/^(utility)?$/, 'custom'),
    alpha,
    winners,
    losers: contest.candidates.filter(
      (c) => !winners.has(c) && contest.constraints.admit(c, funded),
    ),
    satisfaction: utilitiesOf(contest, winners),
  };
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
