import { Fraction, type Round } from '@pb/model';
import {
  compareRatios,
  type Contest,
  LazyMinimum,
  Pace,
  type Ratio,
  type Search,
  Selection,
} from '@pb/model/kit';
import { FloatRatings } from './float-ratings.js';
import { IntervalBalances, type Rating } from './interval-balances.js';

export interface BosRound extends Round {
  /** The part of the cost that supporters could pay, and ρ. Exact, while they are short enough to write. */
  readonly alpha?: Fraction;
  readonly rho?: Fraction;
  /** In their place in later rounds: ρ lies between these. */
  readonly rhoWithin?: readonly [Fraction, Fraction];
}

/** One count with balances of a limited length. Undefined if their bounds leave a round in doubt. */
export function* countWithin(
  contest: Contest,
  bits: number,
): Search<Selection<BosRound> | undefined> {
  const selection = new Selection<BosRound>(contest);
  const balances = new IntervalBalances(contest, bits);
  const pace = new Pace();
  const rough = new FloatRatings(contest);
  const best = new LazyMinimum<number>((a, b) => a - b, Number);

  for (;;) {
    const near = best.least(
      selection.fittingProjects(),
      1,
      (c) => rough.floorOf(c),
      (c) => rough.ceilingOf(c),
    );
    // A project that doubles have put first needs no exact rating.
    const isClear = near.length === 1 && rough.ceilingOf(near[0].project) !== undefined;
    const rated = new Map<number, Rating>();
    for (const { project } of near) {
      if (pace.isDue(Math.min(bits, 1e6) * contest.profile.supporters[project].groups.length))
        yield;
      const rating = isClear ? { low: Fraction.ZERO, high: Fraction.ZERO } : balances.rate(project);
      if (rating) rated.set(project, rating);
    }
    if (rated.size === 0) return selection;
    const front = new LazyMinimum(compareRatios)
      .least(
        [...rated.keys()],
        1,
        (c) => rated.get(c)?.low,
        (c) => rated.get(c)?.high,
      )
      .map(({ project }) => [project, rated.get(project) as Rating] as const);
    if (front.some(([, { high }]) => high === undefined)) return undefined;
    const isExact = ({ low, high }: Rating): boolean =>
      high !== undefined && compareRatios(low, high) === 0;
    if (front.length > 1 && !front.every(([, rating]) => isExact(rating))) return undefined;

    const project = selection.choose(front.map(([c]) => c));
    const { price, alpha } = balances.buy(project);
    rough.update(project, balances.lower, balances.upper);
    const rhoOf = ({ numerator, denominator }: Ratio): Ratio => ({
      numerator: numerator * contest.utilityScale,
      denominator: denominator * contest.moneyScale * (contest.factors[project] || 1n),
    });
    const [low, high] = [rhoOf(price.low), rhoOf(price.high)];
    const details =
      alpha && low.denominator < LONGEST
        ? { alpha: reduced(alpha), rho: reduced(low) }
        : { rhoWithin: [onGrid(low, 0n), onGrid(high, 1n)] as const };
    selection.fund(project, { phase: 'bos', ...details });
  }
}

const LONGEST = 2n ** 4096n;
const GRID = 10n ** 30n;
const reduced = ({ numerator, denominator }: Ratio): Fraction =>
  Fraction.of(numerator, denominator);
const onGrid = ({ numerator, denominator }: Ratio, up: bigint): Fraction =>
  Fraction.of((numerator * GRID) / denominator + up, GRID);
