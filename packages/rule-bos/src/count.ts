import { Fraction, type Round } from '@pb/model';
import {
  compareRatios,
  type Contest,
  Pace,
  type Ratio,
  type Search,
  Selection,
} from '@pb/model/kit';
import { Enclosure, type Rating } from './enclosure.js';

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
  const balances = new Enclosure(contest, bits);
  const pace = new Pace();
  // ρ/α never falls, so an old lower bound stays one.
  const floors = new Map<number, Ratio>(
    contest.candidates.map((project) => [project, Fraction.ZERO]),
  );

  for (;;) {
    const queue = [...floors]
      .filter(([c]) => selection.isOpen(c) && selection.fits(c))
      .sort((a, b) => compareRatios(a[1], b[1]));
    const rated = new Map<number, Rating>();
    let ceiling: Ratio | undefined;
    for (const [project, floor] of queue) {
      if (ceiling && compareRatios(floor, ceiling) > 0) break;
      if (pace.isDue(Math.min(bits, 1e6) * contest.profile.supporters[project].groups.length))
        yield;
      const rating = balances.rate(project);
      floors.delete(project);
      if (rating === undefined) continue;
      floors.set(project, rating.low);
      rated.set(project, rating);
      if (rating.high && (!ceiling || compareRatios(rating.high, ceiling) < 0))
        ceiling = rating.high;
    }
    if (ceiling === undefined) return rated.size === 0 ? selection : undefined;
    const best = ceiling;
    const front = [...rated].filter(([, { low }]) => compareRatios(low, best) <= 0);
    const isExact = ({ low, high }: Rating): boolean =>
      high !== undefined && compareRatios(low, high) === 0;
    if (front.length > 1 && !front.every(([, rating]) => isExact(rating))) return undefined;

    const project = selection.choose(front.map(([c]) => c));
    const { price, alpha } = balances.buy(project);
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
