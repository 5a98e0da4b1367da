import { Fraction } from '@pb/model';
import { compareRatios, LazyMinimum, type Ratio, roughRatio } from '@pb/model/kit';
import type { Purchase } from '../explanation.js';
import type { Replay } from './replay.js';

/** The projects that came closest to the winner of each round of Equal Shares. */
export class Rivals {
  private readonly cheapest = new LazyMinimum(compareRatios, roughRatio);

  constructor(private readonly replay: Replay) {}

  among(open: readonly number[], count: number): Purchase['rivals'] {
    const { contest, scale } = this.replay;
    const { profile, factors, ranks, election } = contest;
    const prices = new Map<number, Ratio>();
    const least = this.cheapest.least(open, count, (project) => {
      const price = this.priceOf(project);
      if (price === undefined) return undefined;
      prices.set(project, price);
      return {
        ...price,
        denominator: price.denominator * scale.denominator * (factors[project] || 1n),
      };
    });
    const byRank = least.toSorted((a, b) => ranks[a.project] - ranks[b.project]);
    return byRank
      .sort((a, b) => compareRatios(a.key, b.key))
      .slice(0, count)
      .map(({ project }) => {
        const { numerator, denominator } = prices.get(project) as Ratio;
        return {
          project: election.projects[project].id,
          effectiveVotes:
            numerator === 0n
              ? Fraction.of(profile.supporters[project].score, profile.levelScale)
              : Fraction.of(scale.costOf(project) * denominator, numerator * profile.levelScale),
        };
      });
  }

  /** The least price for each level at which the supporters cover the cost, in the replay's scale. */
  private priceOf(project: number): Ratio | undefined {
    const { replay } = this;
    const { supporters, weights, levels } = replay.contest.profile;
    const { groups, levelCodes, score } = supporters[project];
    let [missing, among] = [replay.scale.costOf(project), score];
    for (let payers = [...groups.keys()]; among > 0n;) {
      const [due, paying] = [missing, among];
      // A whole balance is below the due exactly if it is below the due rounded up.
      const dues: bigint[] = [];
      const able = payers.filter((k) => {
        const [balance, code] = [replay.balanceOf(groups[k]), levelCodes[k]];
        if (balance >= (dues[code] ??= (levels[code] * due + paying - 1n) / paying)) return true;
        const voters = BigInt(weights[groups[k]]);
        if (balance > 0n) missing -= voters === 1n ? balance : voters * balance;
        among -= voters * levels[code];
        return false;
      });
      if (able.length === payers.length) return { numerator: missing, denominator: among };
      payers = able;
    }
    return undefined;
  }
}
