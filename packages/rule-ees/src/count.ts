import { Fraction, type Round } from '@pb/model';
import {
  compareRatios,
  type Contest,
  LazyMinimum,
  type Ratio,
  roughRatio,
  Selection,
} from '@pb/model/kit';
import { Spending } from './spending.js';

export interface EesRound extends Round {
  /** In the `equal-shares` phase: cost/k, which each of the k payers gave. */
  readonly equalPayment?: Fraction;
  readonly payers?: number;
}

export interface EesCount {
  readonly selection: Selection<EesRound>;
  /** In the contest's units. */
  readonly share: Fraction;
}

/** cost ÷ (k × utility), where less is better. */
function priceOf({ costs, factors }: Contest, project: number, payers: number): Ratio {
  return costs[project] === 0n
    ? Fraction.ZERO
    : { numerator: costs[project], denominator: BigInt(payers) * factors[project] };
}

/** One run at a share, in the contest's units. It ends early if it overspends. */
export function countAt(contest: Contest, share: Fraction): EesCount {
  const selection = new Selection<EesRound>(contest);
  const spending = new Spending(contest);
  const cheapest = new LazyMinimum(compareRatios, roughRatio);
  while (selection.left >= 0n) {
    const next = cheapest.find(selection.openProjects(), (project) => {
      const { voters } = spending.payersOf(project, share);
      return voters > 0 ? priceOf(contest, project, voters) : undefined;
    });
    if (next === undefined) break;
    const project = selection.choose(next.tied);
    const { groups, voters } = spending.payersOf(project, share);
    spending.pay(groups, Fraction.of(contest.costs[project], voters));
    selection.fund(project, {
      phase: 'equal-shares',
      equalPayment: Fraction.of(contest.costs[project], BigInt(voters) * contest.moneyScale),
      payers: voters,
    });
  }
  return { selection, share };
}

/**
 * The least share above a count's at which some round has another winner or other payers, or a
 * further round follows. Up to there every balance rises as the share does, so it is the least at
 * which, in some round, some project has enough payers to go ahead of that round's winner.
 */
export function nextChange({ selection: done, share }: EesCount): Fraction | undefined {
  const { contest } = done;
  const { costs, factors, ranks, profile } = contest;
  const selection = new Selection(contest);
  const spending = new Spending(contest);
  // No project has more payers than this at the least share so far, in this round or a later one.
  const most = profile.supporters.map(({ voters }) => voters);
  let least: Fraction | undefined;
  for (let round = 0; round <= done.winners.length; round++) {
    const [winner, payers = 0] = [done.winners.at(round), done.rounds.at(round)?.payers];
    for (const project of winner !== undefined && costs[winner] === 0n
      ? []
      : selection.openProjects()) {
      let fewest = winner === undefined ? 1 : payers + 1;
      if (winner !== undefined && project !== winner) {
        const [needed, each] = [
          costs[project] * BigInt(payers) * factors[winner],
          factors[project] * costs[winner],
        ];
        fewest = Number(
          (ranks[project] < ranks[winner] ? needed + each - 1n : needed + each) / each,
        );
      }
      if (fewest > most[project]) continue;
      if (least && fewest > (most[project] = spending.payersOf(project, least).voters)) continue;
      const own = spending.shareFor(project, fewest);
      least = own && least ? Fraction.min(own, least) : (own ?? least);
    }
    if (winner === undefined) break;
    spending.pay(spending.payersOf(winner, share).groups, Fraction.of(costs[winner], payers));
    selection.fund(winner, { phase: 'equal-shares' });
  }
  return least;
}
