import { Fraction } from '@pb/model';
import { compareRatios, LazyMinimum, type Ratio, roughRatio } from '@pb/model/kit';
import type { Purchase } from '../explanation.js';
import type { Replay } from './replay.js';

/** The projects that came closest to the winner of each round of Equal Shares. */
export class Rivals {
  private readonly cheapest = new LazyMinimum(compareRatios, roughRatio);
  /** Each project's price when it was last worked out. */
  private readonly prices = new Map<number, Ratio>();

  constructor(private readonly replay: Replay) {}

  among(open: readonly number[], count: number): Purchase['rivals'] {
    const { contest, scale } = this.replay;
    const { profile, factors, ranks, election } = contest;
    const { prices } = this;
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
    const payers = new Int32Array(groups.length);
    for (let k = 0; k < payers.length; k++) payers[k] = k;
    // Prices never fall, so whoever is short of the last one is short of this one too.
    let known = this.prices.get(project);
    for (let count = payers.length; among > 0n; known = undefined) {
      const { numerator, denominator } = known ?? { numerator: missing, denominator: among };
      // A whole balance is below the due exactly if it is below the due rounded up.
      const dues: bigint[] = [];
      const short: number[] = [];
      let able = 0;
      for (let place = 0; place < count; place++) {
        const k = payers[place];
        const balance = replay.balanceOf(groups[k]);
        const code = levelCodes[k];
        if (
          balance >= (dues[code] ??= (levels[code] * numerator + denominator - 1n) / denominator)
        ) {
          payers[able++] = k;
          continue;
        }
        const voters = weights[groups[k]];
        if (balance > 0n) missing -= voters === 1 ? balance : BigInt(voters) * balance;
        short[code] = (short[code] ?? 0) + voters;
      }
      if (able === count && !known) return { numerator, denominator };
      among = short.reduce((rest, voters, code) => rest - BigInt(voters) * levels[code], among);
      count = able;
    }
    return undefined;
  }
}
