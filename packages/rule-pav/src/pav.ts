import {
  type Election,
  Fraction,
  type Outcome,
  type RuleOptions,
  type SearchControls,
} from '@pb/model';
import {
  Deadline,
  idsOf,
  inRankOrder,
  oneOf,
  prepareContest,
  Selection,
  warnOfMisspelt,
} from '@pb/model/kit';
import { searchBySolver } from './by-solver.js';
import { clonesOf, swapClone } from './clones.js';
import { Incumbent } from './incumbent.js';
import { PavSearch } from './search.js';
import { selectSequentially } from './sequential.js';

export interface PavOptions extends RuleOptions, SearchControls {
  /** `auto`, the default, starts with the exact search and turns to the solver if that is long. */
  readonly method?: 'auto' | 'exact' | 'solver';
}

export interface PavOutcome extends Outcome {
  /** The exact score of the winners. */
  readonly score: Fraction;
  /** False if time ran out. Then a better outcome may exist, or an equal one that wins the tie-break. */
  readonly optimal: boolean;
  /** Whether `optimal` and `bound` were proved exactly, or rest on the solver's doubles. */
  readonly basis: 'exact' | 'solver';
  /** No outcome scores more. */
  readonly bound: Fraction;
  /** Another set of winners with the same score, if the tie-break had to decide. */
  readonly tiedWith?: readonly string[];
}

/** The exact search's share of the work under `auto`: some seconds, and the same on every machine. */
const EXACT_YIELDS = 4000;

/** The solver needs a variable for each vote on distinct ballots. With more than this, the exact search gets further. */
const MOST_SOLVED = 300_000;

/**
 * Proportional Approval Voting (Definition 6): the feasible outcome with the greatest
 * Σᵢ H(|A(i) ∩ W|). Any positive points are an approval.
 */
export async function pav(election: Election, options: PavOptions = {}): Promise<PavOutcome> {
  warnOfMisspelt(options, ['method', 'timeLimit']);
  const deadline = new Deadline(options);
  const asked = oneOf('method', options.method ?? 'auto', ['auto', 'exact', 'solver']);
  const utility = typeof options.utility === 'function' ? options.utility : 'points';
  const contest = prepareContest(election, { ...options, utility });
  const method =
    asked === 'auto' && contest.profile.projects.length > MOST_SOLVED ? 'exact' : asked;
  const best = new Incumbent(contest, selectSequentially(contest, options).winners);
  const clones = clonesOf(contest);
  const search = new PavSearch(contest, clones, best);
  const status = (): { message: string } => ({
    message: `PAV: best score ${best.score.toFixed(2)}, ${Math.ceil(deadline.secondsLeft)} s left`,
  });

  const isSearched = method !== 'solver' || best.projects.length === 0;
  const yields = method === 'auto' ? EXACT_YIELDS : Infinity;
  let optimal = isSearched && (await deadline.run(search.run(), status, yields)) !== undefined;
  let basis: PavOutcome['basis'] = 'exact';
  let { bound } = search;
  if (!optimal && method !== 'exact' && deadline.secondsLeft > 0) {
    const onProgress = (): void => options.onProgress?.(status());
    const solved = await searchBySolver(contest, clones, best, deadline, {
      signal: options.signal,
      onProgress,
    });
    optimal = solved.isFinished;
    if (optimal || solved.bound < bound) [basis, bound] = ['solver', solved.bound];
  }

  best.offer(swapClone(clones, best.projects) ?? best.projects);
  const selection = new Selection(contest);
  selection.fundSet(best.projects, { phase: 'pav' }, best.rival);
  return {
    ...selection.toOutcome('pav'),
    score: best.score,
    optimal,
    basis,
    bound: optimal
      ? best.score
      : Fraction.max(best.score, Fraction.of(Math.ceil(bound * 1000) + 1, 1000)),
    ...(best.rival && { tiedWith: idsOf(contest, inRankOrder(contest, best.rival)) }),
  };
}
