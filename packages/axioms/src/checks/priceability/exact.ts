// Priceability in fractions alone, started from a proposal in doubles.
import { Fraction } from '@pb/model';
import { compareIntegers, type Search, sumOf } from '@pb/model/kit';
import { refutesPrices } from '../../recheck.js';
import type { Subject } from '../../subject.js';
import type { Finding } from '../../verdict.js';
import type { Bloc, Proposal } from './blocs.js';
import { priceSystemOf } from './rounding.js';
import { type Constraint, solveExactly } from './simplex.js';

/** A use of a bloc's money is the place of one of its winners, or this. */
const KEEP = -1;

/** The variable for what the shares together exceed the budget by. */
const RAISE = 0;

/**
 * A bloc puts all its money to its first use, less what it moves to its others. At a vertex nearly
 * every bloc has one use, so the program is small. If it has no solution, its multipliers either rule
 * out every price system or show the blocs that need one more use.
 */
export function* decideExactly(
  subject: Subject,
  blocs: readonly Bloc[],
  proposal?: Proposal,
): Search<Finding> {
  const projects = [...subject.winners, ...subject.losers];
  const uses = blocs.map((_, k) =>
    proposal ? usesIn(Array.from(proposal.parts[k]), proposal.share) : [KEEP],
  );
  // A proposal that is no vertex has too many.
  for (const own of uses.filter(({ length }) => length > 1).slice(2 * projects.length))
    own.length = 1;
  for (;;) {
    const variables = sumOf(uses.map(({ length }) => BigInt(length - 1))) + 1n;
    const solution = yield* solveExactly(constraintsOf(subject, blocs, uses), Number(variables));
    if ('values' in solution) return pricesOf(subject, blocs, uses, solution.values);
    const weights = projects.map((_, k) => Fraction.of(solution.multipliers[k]));
    if (refutesPrices(subject, projects, weights))
      return { verdict: 'violated', violation: { projects, groups: [], weights } };

    const weightOf = new Map(projects.map((project, k) => [project, solution.multipliers[k]]));
    const better = blocs.flatMap((bloc, k) => {
      const rate = (use: number): bigint =>
        sumOf(projectsOf(bloc, use).map((c) => weightOf.get(c) ?? 0n));
      const cheapest = (some: number[]): number =>
        some.reduce((a, b) => (rate(b) < rate(a) ? b : a));
      const use = cheapest([KEEP, ...bloc.winners.keys()]);
      const gain = (rate(cheapest(uses[k])) - rate(use)) * BigInt(bloc.voters);
      return gain > 0n ? [{ k, use, gain }] : [];
    });
    if (better.length === 0)
      throw new Error('The multipliers against priceability failed their recheck');
    better.sort((a, b) => compareIntegers(b.gain, a.gain));
    for (const { k, use } of better.slice(0, projects.length)) uses[k].push(use);
    yield;
  }
}

/** The uses that a bloc's proposed payments have, the largest first. */
function usesIn(parts: readonly number[], share: number): number[] {
  const amount = (use: number): number =>
    use === KEEP ? parts.reduce((rest, part) => rest - part, share) : parts[use];
  return [KEEP, ...parts.keys()]
    .sort((a, b) => amount(b) - amount(a))
    .filter((use, k) => k === 0 || amount(use) > 1e-9 * share);
}

/** The projects in whose conditions the money of this use counts. */
function projectsOf({ winners, losers }: Bloc, use: number): readonly number[] {
  return use === KEEP ? losers : [winners[use]];
}

/** C3 and C5 for each project, then C2 for each bloc with several uses. Money is n times the contest's. */
function constraintsOf(
  { contest: { budget, costs, election }, winners, losers }: Subject,
  blocs: readonly Bloc[],
  uses: readonly (readonly number[])[],
): Constraint[] {
  const termsOf = new Map(
    [...winners, ...losers].map((project) => [project, new Map<number, bigint>()]),
  );
  const add = (bloc: Bloc, use: number, variable: number, amount: bigint): void => {
    for (const terms of projectsOf(bloc, use).map((project) => termsOf.get(project)))
      terms?.set(variable, (terms.get(variable) ?? 0n) + amount);
  };
  const shares: Constraint[] = [];
  let variable = RAISE;
  blocs.forEach((bloc, k) => {
    const [voters, [first, ...others]] = [BigInt(bloc.voters), uses[k]];
    add(bloc, first, RAISE, voters);
    if (others.length === 0) return;
    const terms = new Map([[RAISE, -voters]]);
    for (const use of others) {
      terms.set(++variable, 1n);
      add(bloc, first, variable, -1n);
      add(bloc, use, variable, 1n);
    }
    shares.push({ terms, bound: voters * budget, isEquation: false });
  });
  const conditions = [...termsOf].map(([project, terms]) => ({
    terms,
    bound: costs[project] * BigInt(election.voters.count) - (terms.get(RAISE) ?? 0n) * budget,
    isEquation: winners.has(project),
  }));
  return [...conditions, ...shares];
}

function pricesOf(
  subject: Subject,
  blocs: readonly Bloc[],
  uses: readonly (readonly number[])[],
  values: readonly Fraction[],
): Finding {
  const { budget, election, moneyScale } = subject.contest;
  const scale = BigInt(election.voters.count) * moneyScale;
  const share = values[RAISE].plus(Fraction.of(budget)).dividedBy(Fraction.of(scale));
  let variable = RAISE;
  const amounts = blocs.map(({ winners, voters }, k) => {
    const moved = uses[k]
      .slice(1)
      .map(() => values[++variable].dividedBy(Fraction.of(scale * BigInt(voters))));
    const byUse = [share.minus(Fraction.sum(moved)), ...moved];
    return winners.map((_, place) => byUse[uses[k].indexOf(place)] ?? Fraction.ZERO);
  });
  return { verdict: 'holds', priceSystem: priceSystemOf(subject, blocs, amounts, share) };
}
