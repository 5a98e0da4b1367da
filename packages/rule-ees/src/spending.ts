import { Fraction } from '@pb/model';
import { approximateRatio, type Contest, type Ratio } from '@pb/model/kit';

/** What the voters have paid who made the same payments: one more than those of `before`. */
interface History {
  readonly before?: History;
  readonly payment: Fraction;
  /** The total in budgets, and exactly once that has been asked for. */
  readonly rough: number;
  exact?: Fraction;
}

/**
 * What each group has paid so far, in the contest's units.
 *
 * Error bound. A total is a sum of at most K payments, for the longest ballot K, each within a
 * relative 2⁻⁵¹. With one more payment it errs by less than (K + 8)·2⁻⁵¹ of itself, and a share by
 * less than that too. Doubles decide only beyond twice as much, and 2⁻⁸⁰⁰ for what vanishes in them.
 */
export class Spending {
  private readonly histories: History[];
  private readonly margin: number;

  constructor(private readonly contest: Contest) {
    const start = { payment: Fraction.ZERO, rough: 0, exact: Fraction.ZERO };
    this.histories = new Array<History>(contest.profile.count).fill(start);
    this.margin = (contest.profile.longestBallot + 8) * 2 ** -49;
  }

  /** The most supporters who can each pay an equal part of a project's cost out of a share. */
  payersOf(
    project: number,
    share: Fraction,
  ): { groups: ArrayLike<number> & Iterable<number>; voters: number } {
    const { histories, margin, contest } = this;
    const { weights, supporters } = contest.profile;
    let { groups, voters }: { groups: Int32Array | number[]; voters: number } = supporters[project];
    const limit = this.rough(share);
    const [surely, surelyNot] =
      limit < 2 ** 800
        ? [limit * (1 - margin) - 2 ** -800, limit * (1 + margin) + 2 ** -800]
        : [-1, Infinity];
    // Whoever cannot pay a part cannot pay the larger part that is left without them.
    while (voters > 0) {
      const part = { numerator: contest.costs[project], denominator: BigInt(voters) };
      const roughPart = this.rough(part);
      const able: number[] = [];
      let left = 0;
      for (const group of groups) {
        const total = histories[group].rough + roughPart;
        if (total > surelyNot) continue;
        if (
          total >= surely &&
          totalOf(histories[group])
            .plus(Fraction.of(part.numerator, part.denominator))
            .compare(share) > 0
        )
          continue;
        able.push(group);
        left += weights[group];
      }
      if (left === voters) break;
      [groups, voters] = [able, left];
    }
    return { groups, voters };
  }

  /** The least share at which at least so many supporters can pay for a project in equal parts. */
  shareFor(project: number, fewest: number): Fraction | undefined {
    const { profile, costs } = this.contest;
    const votersWith = new Map<History, number>();
    for (const group of profile.supporters[project].groups)
      votersWith.set(
        this.histories[group],
        (votersWith.get(this.histories[group]) ?? 0) + profile.weights[group],
      );
    const isClear = (a: number, b: number): boolean =>
      Math.abs(a - b) > this.margin * (a + b) + 2 ** -800;
    const sorted = [...votersWith].sort(([a], [b]) =>
      isClear(a.rough, b.rough) ? a.rough - b.rough : totalOf(a).compare(totalOf(b)),
    );
    let voters = 0;
    const options = sorted
      .map(([history, count]) => ({ history, voters: (voters += count) }))
      .filter((own) => own.voters >= fewest)
      .map((own) => ({
        ...own,
        rough:
          own.history.rough +
          this.rough({ numerator: costs[project], denominator: BigInt(own.voters) }),
      }));
    const least = options.reduce((low, { rough }) => Math.min(low, rough), Infinity);
    const shares = options
      .filter(({ rough }) => !isClear(rough, least))
      .map((own) => totalOf(own.history).plus(Fraction.of(costs[project], own.voters)));
    return shares[0] && shares.reduce((a, b) => Fraction.min(a, b));
  }

  pay(groups: Iterable<number>, payment: Fraction): void {
    const later = new Map<History, History>();
    const rough = this.rough(payment);
    for (const group of groups) {
      const before = this.histories[group];
      const next = later.get(before) ?? { before, payment, rough: before.rough + rough };
      later.set(before, (this.histories[group] = next));
    }
  }

  private rough({ numerator, denominator }: Ratio): number {
    return approximateRatio(numerator, denominator * (this.contest.budget || 1n));
  }
}

function totalOf(history: History): Fraction {
  return (history.exact ??= totalOf(history.before as History).plus(history.payment));
}
