// A proposal for large elections, whose work grows with the votes and not with a program's rows.
import { approximateRatio, type Search } from '@pb/model/kit';
import type { Subject } from '../../subject.js';
import { type Bloc, type Proposal, unitOf } from './blocs.js';
import { solveSymmetric } from './cholesky.js';

export type Guess =
  { readonly proposal: Proposal } | { readonly weights: ReadonlyMap<number, number> };

/** The part of each loser's cost that is left free for rounding: at first, and at least. */
const MARGINS = { first: 1e-3, least: 1e-8 };
const MOST_STEPS = 300;

/** The function that is maximised, and what goes with it, at some weights. */
interface Point {
  readonly weights: Float64Array;
  readonly value: number;
  /** What each project gets or its supporters keep, less its cost, as parts of one share. */
  readonly excess: Float64Array;
  /** The least share as a part of the share. */
  readonly scale: number;
  /** All money at each voter's lowest rate. */
  readonly rate: number;
}

/**
 * Each bloc spreads its share over its winners and its pocket, in proportion to exp(−rate), with the rates
 * of `refutesPrices`. Newton's method seeks the weights under which C3 and C5 are met: it maximises
 * a concave function, the dual of finding the price system of greatest entropy. If there is none, the
 * weights grow in a direction that proves it.
 */
export function* guessByEntropy(
  subject: Subject,
  blocs: readonly Bloc[],
): Search<Guess | undefined> {
  const dual = new Dual(subject, blocs);
  let point = dual.at(new Float64Array(dual.costs.length));
  for (let step = 0, damping = 1; step < MOST_STEPS && damping < 1e12; step++) {
    const { weights, excess, scale, rate } = point;
    if (rate > Math.max(0, dual.worth(weights, 0)) * (1 + 1e-9) + 1e-9)
      return { weights: new Map(dual.projects.map((project) => [project, weights[project]])) };
    if (rate > Math.max(0, dual.worth(weights, dual.margin)) + 1e-9) {
      if ((dual.margin /= 30) < MARGINS.least) return undefined;
      point = dual.at(weights.map((weight) => weight / 2));
      continue;
    }
    const isMet = (c: number): boolean =>
      subject.winners.has(c)
        ? Math.abs(excess[c]) < 1e-4 * dual.margin
        : excess[c] < (dual.margin * scale * dual.costs[c]) / 2;
    if (dual.projects.every(isMet)) return { proposal: dual.proposal(point) };

    const free = dual.projects.filter(
      (c) => subject.winners.has(c) || weights[c] > 0 || excess[c] > 0,
    );
    const curvature = dual.curvature(point, free);
    for (let isBetter = false; !isBetter && damping < 1e12;) {
      const move = yield* solveSymmetric(
        curvature,
        free.map((c) => damping * (1e-3 + Math.abs(excess[c])) + 1e-10),
        free.map((c) => excess[c]),
      );
      const moved = weights.slice();
      free.forEach(
        (c, k) => (moved[c] = Math.max(moved[c] + move[k], subject.winners.has(c) ? -Infinity : 0)),
      );
      const next = dual.at(moved);
      // Near the top, a gain is lost in the rounding of the value.
      isBetter = next.value > point.value - 1e-13 * (Math.abs(point.value) + dual.voters);
      if (isBetter) point = next;
      damping *= isBetter ? 0.4 : 8;
      yield;
    }
  }
  return undefined;
}

class Dual {
  margin = MARGINS.first;
  readonly projects: readonly number[];
  readonly voters: number;
  /** By project, in units of the least share. */
  readonly costs: Float64Array;
  /** The least share in a proposal's units. */
  private readonly leastShare: number;
  /** Of one bloc: the part of its share for each winner, and then the part kept. */
  private readonly parts: Float64Array;

  constructor(
    private readonly subject: Subject,
    private readonly blocs: readonly Bloc[],
  ) {
    const { contest, winners, losers } = subject;
    const unit = unitOf(subject);
    this.projects = [...winners, ...losers];
    this.voters = contest.election.voters.count;
    this.leastShare = Math.max(approximateRatio(contest.budget, unit), 1e-9);
    this.costs = Float64Array.from(contest.costs, (cost) =>
      Math.min((approximateRatio(cost, unit) * this.voters) / this.leastShare, 1e14),
    );
    this.parts = new Float64Array(winners.size + 1);
  }

  worth(weights: Float64Array, margin: number): number {
    return this.projects.reduce((sum, c) => sum + weights[c] * this.costOf(c, margin), 0);
  }

  at(weights: Float64Array): Point {
    const { parts, voters: all } = this;
    const excess = new Float64Array(weights.length);
    let [value, rate] = [0, 0];
    for (const bloc of this.blocs) {
      const { winners, losers, voters } = bloc;
      const { lowest, sum } = this.spread(bloc, weights);
      value += voters * (lowest - Math.log(sum));
      rate += voters * lowest;
      for (let k = 0; k < winners.length; k++) excess[winners[k]] += voters * parts[k];
      for (const loser of losers) excess[loser] += voters * parts[winners.length];
    }
    // The share may rise, which is to scale all costs by a factor between 0 and 1.
    const mean = this.worth(weights, this.margin) / all;
    const scale = 1 / (1 + Math.exp(-mean));
    value -= all * (Math.max(mean, 0) + Math.log1p(Math.exp(-Math.abs(mean))));
    for (const c of this.projects) excess[c] -= scale * this.costOf(c, this.margin);
    return { weights, value, excess, scale, rate };
  }

  /** Minus the second derivatives among some projects, by rows. */
  curvature({ weights, scale }: Point, free: readonly number[]): Float64Array {
    const { parts } = this;
    const size = free.length;
    const placeOf = new Int32Array(weights.length).fill(-1);
    free.forEach((project, place) => (placeOf[project] = place));
    const matrix = new Float64Array(size * size);
    for (const bloc of this.blocs) {
      if (bloc.winners.length === 0) continue;
      this.spread(bloc, weights);
      const kept = bloc.winners.length;
      const places = [...bloc.winners, ...bloc.losers]
        .map((c) => placeOf[c])
        .filter((place) => place >= 0);
      for (let a = 0; a < places.length; a++) {
        const own = Math.min(a, kept);
        for (let b = 0; b < places.length; b++) {
          const other = Math.min(b, kept);
          matrix[places[a] * size + places[b]] +=
            bloc.voters * parts[own] * (Number(own === other) - parts[other]);
        }
      }
    }
    const costs = free.map((c) => this.costOf(c, this.margin));
    const slope = (scale * (1 - scale)) / this.voters;
    for (let a = 0; a < size; a++)
      for (let b = 0; b < size; b++) matrix[a * size + b] += slope * costs[a] * costs[b];
    return matrix;
  }

  proposal({ weights, scale }: Point): Proposal {
    const share = this.leastShare / scale;
    const parts = this.blocs.map((bloc) => {
      this.spread(bloc, weights);
      return bloc.winners.map((_, k) => this.parts[k] * share);
    });
    return { parts, share };
  }

  private costOf(project: number, margin: number): number {
    return this.costs[project] * (this.subject.winners.has(project) ? 1 : 1 - margin);
  }

  /** Fills `parts`, and gives the bloc's lowest rate and the sum of exp(lowest − rate). */
  private spread(
    { winners, losers }: Bloc,
    weights: Float64Array,
  ): { lowest: number; sum: number } {
    const { parts } = this;
    let lowest = 0;
    for (const loser of losers) lowest += weights[loser];
    parts[winners.length] = lowest;
    for (let k = 0; k < winners.length; k++)
      lowest = Math.min(lowest, (parts[k] = weights[winners[k]]));
    let sum = 0;
    for (let k = 0; k <= winners.length; k++) sum += parts[k] = Math.exp(lowest - parts[k]);
    for (let k = 0; k <= winners.length; k++) parts[k] /= sum;
    return { lowest, sum };
  }
}
