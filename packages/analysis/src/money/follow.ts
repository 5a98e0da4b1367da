import {
  type Add1Summary,
  type Controls,
  type Fraction,
  OptionError,
  type Outcome,
  type PaidRound,
  projectIndex,
} from '@pb/model';
import { phaseOf } from '@pb/model/internal';
import { type Contest, createPulse, Selection } from '@pb/model/kit';
import type { Purchase, SupporterMoney } from '../explanation.js';
import { bestRounds } from './best-rounds.js';
import { purchaseOf, totalOf } from './purchase.js';
import { Replay } from './replay.js';
import { Rivals } from './rivals.js';
import { rhoOf } from './scale.js';
import { SupporterAccounts } from './supporters.js';

/** An outcome with the fields that some rules add. */
export interface Explained extends Outcome<PaidRound & { readonly alpha?: Fraction }> {
  readonly add1?: Add1Summary;
  readonly comparison?: {
    readonly replaced: boolean;
    readonly preferGreedy: number;
    readonly preferEqualShares: number;
  };
}

export interface MoneyTrail {
  /** By round. */
  readonly purchases: readonly (Purchase | undefined)[];
  /** By project. */
  readonly supporters: ReadonlyMap<number, SupporterMoney>;
  /** The number of rounds before any completion. */
  readonly ownRounds: number;
  /** Whether the rule's own rounds end when supporters run out of money, and not when the budget does. */
  readonly endsWithShares: boolean;
}

/**
 * Follows the money for any outcome in which voters pay.
 *
 * @param wanted The projects whose purchase or supporters are of interest.
 */
export function followMoney(
  contest: Contest,
  outcome: Explained,
  wanted: ReadonlySet<number>,
  options: Controls & { readonly rivals?: number },
): MoneyTrail | undefined {
  const { rounds, share, payments, comparison } = outcome;
  const isEarned = rounds.some(({ time }) => time);
  if (!(share ?? payments ?? isEarned) || comparison?.replaced) return undefined;
  const overspends = rounds.some(({ alpha, rhoWithin }) => alpha ?? rhoWithin);
  const endsWithShares = share !== undefined && !overspends;
  const completion = rounds.findIndex(
    ({ phase }) => phase !== outcome.rule && phaseOf(phase).asCompletion,
  );
  const ownRounds = completion < 0 ? rounds.length : completion;
  const winners = rounds.map(({ project }) => projectIndex(contest.election, project));
  const bought = new Set(winners.slice(0, ownRounds));
  const followed = contest.candidates.filter(
    (c) => wanted.has(c) && !bought.has(c) && contest.costs[c] > 0n,
  );

  const replay = new Replay(contest, outcome);
  const accounts = new SupporterAccounts(replay, followed);
  const rivals = new Rivals(replay);
  const selection = new Selection(contest);
  const best = endsWithShares
    ? bestRounds(contest, outcome, openRounds(contest, winners, followed))
    : [];
  const supporters = new Map<number, SupporterMoney>();
  const purchases: (Purchase | undefined)[] = [];
  const pulse = createPulse(options);
  const closeAccounts = (position: number): void => {
    for (const c of followed)
      if (!supporters.has(c) && (position >= ownRounds || !(endsWithShares || selection.fits(c))))
        supporters.set(c, accounts.close(c, selection.isOpen(c)));
  };

  const last = Math.max(
    followed.length > 0 ? ownRounds : 0,
    winners.findLastIndex((c) => wanted.has(c)) + 1,
  );
  for (const [position, round] of rounds.slice(0, last).entries()) {
    pulse(() => ({
      message: `Explaining round ${position + 1} of ${last}`,
      fraction: position / last,
    }));
    closeAccounts(position);
    const winner = winners[position];
    if (replay.isPaid(round)) {
      const charges = replay.chargesIn(position);
      const all = charges.supporters.concat(charges.helpers);
      const rho = endsWithShares ? rhoOf(round) : undefined;
      if (rho && totalOf(all, contest.profile.weights) !== replay.scale.costOf(winner))
        throw new OptionError(
          'the outcome was not counted on this election with these options and equal shares',
        );
      if (wanted.has(winner)) {
        const others = selection.openProjects().filter((c) => rho && c !== winner);
        purchases[position] = purchaseOf(
          replay,
          round,
          position,
          charges,
          rivals.among(others, options.rivals ?? 5),
        );
      }
      for (const [project, own] of best)
        if (rho && own.includes(position)) accounts.offer(project, rho);
      if (position < ownRounds) accounts.note(round.project, all);
      replay.settle(all);
    }
    selection.fund(winner, round);
  }
  closeAccounts(ownRounds);
  return { purchases, supporters, ownRounds, endsWithShares };
}

/** For each of some projects, the number of rounds that began while no winner had shut it out. */
function openRounds(
  { constraints }: Contest,
  winners: readonly number[],
  projects: readonly number[],
): Map<number, number> {
  const rounds = new Map(projects.map((project) => [project, winners.length]));
  winners.forEach((winner, round) => {
    for (const project of constraints.shutOutBy(winner, winners.slice(0, round + 1)))
      if (rounds.get(project) === winners.length) rounds.set(project, round + 1);
  });
  return rounds;
}
