import { Fraction } from '@pb/model';
import { type Contest, costOf, inRankOrder, type Search } from '@pb/model/kit';
import type { Cohesive, Query, Valuations } from './valuations.js';

/** The group and set of one step, and another set that was as good, if there was one. */
export interface Step extends Cohesive {
  readonly rival?: readonly number[];
}

type Find = (query: Partial<Query> & Pick<Query, 'beta'>) => Search<Cohesive | undefined>;

const HALF = Fraction.of(1, 2);

/**
 * One step of Definition 12: the greatest β, then the least cost(T), then the tie-break.
 *
 * @param ceiling The β of the step before, which this one cannot exceed.
 */
export function* nextStep(
  contest: Contest,
  valuations: Valuations,
  active: readonly number[],
  projects: Pick<Query, 'optional' | 'required' | 'funded'>,
  ceiling?: Fraction,
): Search<Step | undefined> {
  const find: Find = (query) => valuations.find(active, { isStrict: false, ...projects, ...query });
  const greatest = yield* greatestBeta(find, ceiling);
  if (greatest === undefined) return undefined;
  const { best, rival } = yield* leastCost(contest, find, greatest);
  if (rival === undefined) return best;

  // Take each project in tie-break order if some best set has it along with those taken so far.
  const maxCost = costOf(contest, best.projects);
  const required = [...projects.required];
  const optional = inRankOrder(contest, projects.optional);
  let chosen = best;
  for (let next; (next = optional.shift()) !== undefined;) {
    if (!contest.constraints.allow([...new Set([...projects.funded, ...required, next])])) continue;
    const query = { beta: best.beta, maxCost, optional, required: [...required, next] };
    const found = chosen.projects.includes(next) ? chosen : yield* find(query);
    if (found === undefined) continue;
    chosen = found;
    required.push(next);
  }
  return { ...chosen, rival: isWithin(best.projects, chosen.projects) ? rival : best.projects };
}

/** Halves the gap while it is wide. A narrow one is closed from below, with a single hard proof. */
function* greatestBeta(find: Find, ceiling?: Fraction): Search<Cohesive | undefined> {
  let best = yield* find({ beta: Fraction.ZERO, isStrict: true });
  let high = ceiling;
  for (let probes = 1; best !== undefined; probes++) {
    const beta = high ? best.beta.plus(high).times(HALF) : best.beta.plus(best.beta);
    const isWide = best.beta.dividedBy(beta).toNumber() < 0.97 || probes % 8 === 0;
    const better: Cohesive | undefined = yield* find({
      beta: isWide ? beta : best.beta,
      isStrict: true,
    });
    if (better !== undefined) best = better;
    else if (isWide) high = beta;
    else break;
  }
  return best;
}

function* leastCost(
  contest: Contest,
  find: Find,
  start: Cohesive,
): Search<{ best: Cohesive; rival?: readonly number[] }> {
  const { beta } = start;
  for (let best = start; ;) {
    const cost = costOf(contest, best.projects);
    const own = best.projects;
    // A set that only adds or drops free projects is no rival.
    const accept = (projects: readonly number[]): boolean =>
      costOf(contest, projects) < cost || !(isWithin(projects, own) || isWithin(own, projects));
    const other = yield* find({ beta, maxCost: cost, accept });
    if (other === undefined) return { best };
    const isCheaper = costOf(contest, other.projects) < cost;
    const cheaper = isCheaper ? other : yield* find({ beta, maxCost: cost - 1n });
    if (cheaper === undefined) return { best, rival: other.projects };
    best = cheaper;
  }
}

function isWithin(part: readonly number[], whole: readonly number[]): boolean {
  return part.every((project) => whole.includes(project));
}
