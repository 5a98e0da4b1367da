import {
  ballotOf,
  type Election,
  type Fraction,
  projectIndex,
  toFraction,
  voterIndex,
} from '@pb/model';
import { costOf, levelsOf, oneOf, overCommonDenominator, sumOf } from '@pb/model/kit';
import { AXIOM_IDS, type AxiomId } from './axioms.js';
import { refutesStablePrices } from './checks/priceability/stable-uses.js';
import {
  type Audited,
  type AxiomOptions,
  beneficiariesOf,
  type Subject,
  subjectFor,
  subjectOf,
} from './subject.js';
import type { Witness } from './verdict.js';

/** Whether a witness proves that an outcome violates an axiom. It follows the definition, in integers. */
export function recheckWitness(
  election: Election,
  outcome: Audited,
  axiom: AxiomId,
  witness: Witness,
  options: AxiomOptions = {},
): boolean {
  const subject = subjectOf(
    election,
    outcome,
    optionsFor(oneOf('axiom', axiom, AXIOM_IDS), options),
  );
  return proves(subjectFor(axiom, subject), axiom, witness);
}

/** Two axioms are about the ballots themselves, whatever utility the others use. */
export function optionsFor(axiom: AxiomId, options: AxiomOptions): AxiomOptions {
  return axiom === 'ejr+'
    ? { ...options, utility: 'cost' }
    : axiom === 'psc'
      ? { ...options, utility: 'points' }
      : options;
}

const least = (values: bigint[]): bigint => values.reduce((a, b) => (a < b ? a : b));
const most = (values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b), 0n);

export function proves(subject: Subject, axiom: AxiomId, witness: Witness): boolean {
  const { contest, alpha, losers } = subject;
  const { election, profile, factors, costs, budget, candidates, constraints } = contest;
  const W = [...subject.winners];
  const T = witness.projects.map((id) => projectIndex(election, id));
  const voters = witness.voters.map((id) => voterIndex(election, id));
  if (new Set(T).size < T.length || new Set(voters).size < voters.length) return false;
  if (axiom === 'feasibility')
    return T.every((c) => W.includes(c)) && (costOf(contest, T) > budget || !constraints.allow(T));
  if (axiom === 'priceability' || axiom === 'stable-priceability')
    return (axiom === 'priceability' ? refutesPrices : refutesStablePrices)(
      subject,
      T,
      witness.weights?.map((w) => toFraction(w)) ?? [],
    );
  if (T.length === 0 || !T.every((c) => candidates.includes(c))) return false;
  const claimed = axiom === 'psc' ? T.slice(0, T.filter((c) => W.includes(c)).length + 1) : T;
  if (!constraints.allow(claimed)) return false;

  const ballotsOf = (groups: Iterable<number>): Map<number, bigint>[] =>
    [...new Set(groups)].map((group) => levelsOf(profile, group));
  const S = ballotsOf(voters.map((voter) => profile.groupOf[voter]));
  const u = (i: Map<number, bigint>, projects: readonly number[]): bigint =>
    sumOf(projects.map((c) => (i.get(c) ?? 0n) * factors[c]));
  const withOne = (i: Map<number, bigint>): bigint =>
    u(i, W) + most(T.filter((c) => !W.includes(c)).map((c) => u(i, [c])));
  const affords = (cost: bigint): boolean =>
    S.length > 0 && BigInt(voters.length) * budget >= cost * BigInt(election.voters.count);

  switch (axiom) {
    case 'exhaustiveness':
      return losers.includes(T[0]) && costs[T[0]] <= subject.left;
    case 'ejr+':
      return (
        losers.includes(T[0]) &&
        S.length > 0 &&
        S.every((i) => i.has(T[0]) && affords(u(i, W) + costs[T[0]]))
      );
    case 'pareto': {
      const gains = ballotsOf(profile.groupOf).map((i) => u(i, T) - u(i, W));
      return costOf(contest, T) <= budget && least(gains) >= 0n && most(gains) > 0n;
    }
    case 'psc': {
      const ranking = (voter: number): number[] =>
        ballotOf(election, voter).map(({ project }) => projectIndex(election, project));
      const isSolid = (voter: number): boolean =>
        ranking(voter)
          .filter((c) => candidates.includes(c))
          .slice(0, T.length)
          .filter((c) => T.includes(c)).length === T.length;
      const funded = T.filter((c) => W.includes(c)).length;
      return (
        voters.every(isSolid) && funded < T.length && affords(BigInt(funded + 1) * costs[T[0]])
      );
    }
  }
  if (!affords(costOf(contest, T))) return false;
  const agreed = sumOf(T.map((c) => least(S.map((i) => u(i, [c])))));
  switch (axiom) {
    case 'jr':
      return agreed > 0n && S.every((i) => u(i, W) === 0n);
    case 'pjr':
      return sumOf(W.map((c) => most(S.map((i) => u(i, [c]))))) < agreed;
    case 'ejr':
      return S.every((i) => u(i, W) < agreed);
    case 'ejr1':
      return S.every((i) => u(i, W) < agreed && withOne(i) <= agreed);
    case 'fjr':
      return most(S.map((i) => u(i, W))) < least(S.map((i) => u(i, T)));
    case 'core':
      return S.every((i) => u(i, W) < u(i, T));
    case 'alpha-core':
      return S.every((i) => withOne(i) * alpha.numerator < u(i, T) * alpha.denominator);
  }
}

/**
 * Whether weights on the projects rule out every price system. Value money paid for a winner at that
 * winner's weight, and money kept at the sum of the weights, none negative, of the voter's losers.
 * By C3 and C5 all money is then worth at most Σ weight × cost. But each voter's share, at least
 * b/n, is worth at least their lowest rate.
 */
export function refutesPrices(
  { contest, winners, losers }: Subject,
  projects: readonly number[],
  weights: readonly Fraction[],
): boolean {
  const { profile, costs, budget, election } = contest;
  const { numerators } = overCommonDenominator(weights);
  const weightOf = (project: number): bigint => numerators[projects.indexOf(project)] ?? 0n;
  if (losers.some((project) => weightOf(project) < 0n)) return false;
  const rates = new Array<bigint>(profile.count).fill(0n);
  for (const project of losers) {
    const weight = weightOf(project);
    for (const group of beneficiariesOf(contest, project)) rates[group] += weight;
  }
  for (const project of winners) {
    const weight = weightOf(project);
    for (const group of beneficiariesOf(contest, project))
      if (weight < rates[group]) rates[group] = weight;
  }
  const rate = sumOf(rates.map((lowest, group) => lowest * BigInt(profile.weights[group])));
  const worth = sumOf([...winners, ...losers].map((project) => weightOf(project) * costs[project]));
  return rate >= 0n && rate * budget > worth * BigInt(election.voters.count);
}
