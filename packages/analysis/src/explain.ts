import {
  type Election,
  Fraction,
  type Money,
  type Outcome,
  projectIndex,
  type Round,
  type RuleOptions,
} from '@pb/model';
import { createPulse, prepareContest } from '@pb/model/kit';
import { explainProject, type ProjectExplanation } from './projects.js';
import type { Purchase } from './purchase.js';
import { Replay } from './replay.js';

/** The options with which the outcome was counted. */
export interface ExplainOptions extends RuleOptions {
  /** How many rivals to list for each round. Default: 5. */
  readonly rivals?: number;
}

export interface RoundExplanation extends Round {
  /** From 1. */
  readonly round: number;
  readonly budgetLeft: Money;
  /** In a round of Equal Shares. */
  readonly purchase?: Purchase;
}

export interface Explanation {
  readonly rounds: readonly RoundExplanation[];
  /** In the order of the election. */
  readonly projects: readonly ProjectExplanation[];
}

/** What the outcome of Equal Shares has beyond any other. */
interface Priced extends Outcome<Round & { readonly rho?: unknown }> {
  readonly share?: Fraction;
  readonly comparison?: { readonly replaced: boolean };
}

/** Explains any rule's outcome by round and by project. For Equal Shares it follows the money. */
export function explainOutcome(
  election: Election,
  outcome: Outcome,
  options: ExplainOptions = {},
): Explanation {
  const contest = prepareContest(election, options);
  const pulse = createPulse(options);
  const { share, comparison, rounds: given, rule } = outcome as Priced;
  const bought = given
    .filter(({ rho }) => rho instanceof Fraction)
    .map(({ project }) => projectIndex(election, project));
  const hasPrices =
    rule === 'mes' &&
    !comparison?.replaced &&
    given.every(({ rho }) => rho === undefined || rho instanceof Fraction);
  const replay = share && hasPrices ? new Replay(contest, share, bought) : undefined;

  let budgetLeft = election.budget;
  const rounds = given.map(({ project, phase, tiedWith, rho }, k): RoundExplanation => {
    pulse(() => ({
      message: `Explaining round ${k + 1} of ${given.length}`,
      fraction: k / given.length,
    }));
    const index = projectIndex(election, project);
    budgetLeft = budgetLeft.minus(election.projects[index].cost);
    const purchase =
      rho instanceof Fraction ? replay?.buy(index, rho, options.rivals ?? 5) : undefined;
    return { round: k + 1, project, phase, tiedWith, budgetLeft, purchase };
  });
  return {
    rounds,
    projects: election.projects.map((_, index) =>
      explainProject(contest, outcome, rounds, index, options, replay?.moneyOf(index)),
    ),
  };
}
