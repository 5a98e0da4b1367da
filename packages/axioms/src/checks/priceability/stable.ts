import { type Controls, Fraction, type Progress, toFraction, voterIndex } from '@pb/model';
import { type Deadline, lcm, overCommonDenominator, type Search } from '@pb/model/kit';
import { SolverError } from '@pb/solver';
import { brokenCondition, type PriceSystem } from '../../price-system.js';
import type { Audited, Subject } from '../../subject.js';
import type { Finding } from '../../verdict.js';
import { type Bloc, blocsOf } from './blocs.js';
import { ownPrices, TOLERANCE } from './priceability.js';
import { solveProgram } from './program.js';
import { priceSystemOf, roundedPrices, roundedWeights } from './rounding.js';
import { solveExactly } from './simplex.js';
import { cheapestUse, refutesStablePrices, type Use } from './stable-uses.js';

/**
 * Stable priceability (Peters, Pierczyński, Shah and Skowron, Market-Based Explanations of Collective
 * Decisions). As for priceability, the solver only proposes, and fractions decide.
 */
export async function stablePriceability(
  subject: Subject,
  outcome: Audited,
  deadline: Deadline,
  controls: Controls & { readonly status: () => Progress },
): Promise<Finding> {
  const own = (await deadline.run(ownPrices(subject, outcome), controls.status))?.result;
  if (own && !brokenCondition(subject, own) && isStable(subject, own))
    return { verdict: 'holds', priceSystem: own };
  if (deadline.secondsLeft === 0) return { verdict: 'unknown' };
  const blocs = blocsOf(subject);
  try {
    const solved = await solveProgram(
      subject,
      blocs,
      { ...controls, timeLimit: deadline.secondsLeft },
      true,
    );
    const prices =
      solved && solved.margin > -TOLERANCE
        ? roundedPrices(subject, blocs, solved.proposal)
        : undefined;
    if (prices?.verdict === 'holds' && prices.priceSystem && isStable(subject, prices.priceSystem))
      return prices;
    const refuted = solved && roundedWeights(subject, solved.weights, refutesStablePrices);
    if (refuted) return refuted;
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
  }
  return (
    (await deadline.run(decideByUses(subject, blocs), controls.status))?.result ?? {
      verdict: 'unknown',
    }
  );
}

function isStable({ contest, losers }: Subject, { share, payers }: PriceSystem): boolean {
  const { election, profile, costs, factors, moneyScale } = contest;
  const start = toFraction(share);
  const offers = payers.map(({ payments }) => {
    const amounts = payments.map(({ amount }) => toFraction(amount));
    return amounts.reduce((a, b) => Fraction.max(a, b), start.minus(Fraction.sum(amounts)));
  });
  const {
    numerators: [whole, ...own],
    denominator,
  } = overCommonDenominator([start, ...offers]);
  const offered = Array.from(profile.weights, (voters) => BigInt(voters) * whole);
  payers.forEach(({ voters }, k) =>
    voters.forEach((id) => (offered[profile.groupOf[voterIndex(election, id)]] += own[k] - whole)),
  );
  return losers.every(
    (project) =>
      factors[project] === 0n ||
      profile.supporters[project].groups.reduce((sum, group) => sum + offered[group], 0n) *
        moneyScale <=
        costs[project] * denominator,
  );
}

/**
 * In fractions alone. A plan gives every bloc one use, and the share is split among plans. If the
 * plans so far do not serve, the multipliers either rule out all, or show one that helps.
 */
export function* decideByUses(subject: Subject, blocs: readonly Bloc[]): Search<Finding> {
  const { contest, winners, losers } = subject;
  const projects = [...winners, ...losers];
  let whole = 1n;
  for (let parts = 2; parts <= Math.min(winners.size, contest.profile.longestBallot) + 1; parts++)
    whole = lcm(whole, BigInt(parts));
  const plans: Use[][] = [];
  const rows = new Map(projects.map((project) => [project, new Map<number, bigint>()]));
  const money = new Map<number, bigint>();
  const constraints = [
    ...[...rows].map(([project, terms]) => ({
      terms,
      bound: contest.costs[project],
      isEquation: winners.has(project),
    })),
    { terms: money, bound: -contest.budget, isEquation: false },
  ];
  for (;;) {
    const solution = yield* solveExactly(constraints, plans.length);
    if ('values' in solution) {
      const shares = solution.values.map((value) =>
        value.times(Fraction.of(whole, contest.moneyScale)),
      );
      const amounts = blocs.map((bloc, k) =>
        bloc.winners.map((project) =>
          Fraction.sum(
            plans.flatMap((uses, plan) =>
              uses[k].winners.includes(project)
                ? [shares[plan].dividedBy(Fraction.of(uses[k].parts))]
                : [],
            ),
          ),
        ),
      );
      return {
        verdict: 'holds',
        priceSystem: priceSystemOf(subject, blocs, amounts, Fraction.sum(shares)),
      };
    }
    const weights = projects.map((_, k) => Fraction.of(solution.multipliers[k]));
    if (refutesStablePrices(subject, projects, weights))
      return { verdict: 'violated', violation: { projects, groups: [], weights } };

    const uses = blocs.map((bloc) =>
      cheapestUse(bloc, (project) => solution.multipliers[projects.indexOf(project)]),
    );
    const plan = plans.push(uses) - 1;
    money.set(plan, -whole * BigInt(contest.election.voters.count));
    blocs.forEach((bloc, k) => {
      for (const terms of [...uses[k].winners, ...bloc.losers].map((project) => rows.get(project)))
        terms?.set(
          plan,
          (terms.get(plan) ?? 0n) + (BigInt(bloc.voters) * whole) / BigInt(uses[k].parts),
        );
    });
    yield;
  }
}
