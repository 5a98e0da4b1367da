import {
  type Election,
  type Fraction,
  LimitError,
  type Outcome,
  type Payment,
  type RuleOptions,
  type SearchControls,
  voterIndex,
} from '@pb/model';
import {
  Deadline,
  equalShareOf,
  followShare,
  prepareContest,
  stakesOf,
  warnOfMisspelt,
} from '@pb/model/kit';
import { type BosRound, countWithin } from './count.js';

export interface BosOptions extends RuleOptions, SearchControls {}

export interface BosOutcome extends Outcome<BosRound> {
  readonly share: Fraction;
  /** After a round that has only `rhoWithin`, they follow its lower end. */
  readonly payments: (voter: string) => Payment[];
}

/** The lengths of balances to try, in bits. The last leaves no doubt, but may take very long. */
const PRECISIONS = [256, 2048, 16_384, Infinity];

/**
 * Equal Shares with Bounded Overspending. A project that fits is (α, ρ)-affordable, for 0 < α ≤ 1,
 * when α·cost = Σ min(bᵢ, α·ρ·uᵢ). The one with the least ρ/α is funded, and each supporter pays
 * ρ·uᵢ or all they have. At the time limit it throws a `LimitError`.
 */
export async function boundedOverspending(
  election: Election,
  options: BosOptions = {},
): Promise<BosOutcome> {
  warnOfMisspelt(options, ['timeLimit']);
  const deadline = new Deadline(options);
  const contest = prepareContest(election, options);
  for (const bits of PRECISIONS) {
    const finished = await deadline.run(countWithin(contest, bits), () => ({
      message: `Bounded Overspending: ${Math.ceil(deadline.secondsLeft)} s left`,
    }));
    if (finished === undefined) break;
    if (finished.result === undefined) continue;
    const outcome = finished.result.toOutcome('bos');
    const share = equalShareOf(election);
    const payments = (voter: string): Payment[] =>
      followShare(outcome.rounds, share, stakesOf(contest, voterIndex(election, voter)));
    return { ...outcome, share, payments };
  }
  throw new LimitError(
    `Bounded Overspending reached its time limit of ${deadline.seconds} s, so there is no outcome`,
  );
}
