// From doubles to proofs, which are checked exactly.
import { Fraction } from '@pb/model';
import { equalShareOf, sumOf } from '@pb/model/kit';
import { brokenCondition, type PriceSystem } from '../../price-system.js';
import { refutesPrices } from '../../recheck.js';
import type { Subject } from '../../subject.js';
import type { Finding } from '../../verdict.js';
import { type Bloc, type Proposal, unitOf } from './blocs.js';

const GRID = 2 ** 40;

/** The first convergent of a double's continued fraction that is within the solver's tolerance of it. */
function simpleFraction(value: number): Fraction {
  let [p, q, previousP, previousQ] = [1, 0, 0, 1];
  for (let rest = value; q === 0 || Math.abs(p / q - value) > 1e-10 * (1 + Math.abs(value));) {
    const whole = Math.floor(rest);
    [p, q, previousP, previousQ] = [whole * p + previousP, whole * q + previousQ, p, q];
    rest = 1 / (rest - whole);
  }
  return Fraction.of(p, q);
}

/** @param amounts By bloc, what each of its voters pays for each of its winners, in money. */
export function priceSystemOf(
  { contest: { election, profile } }: Subject,
  blocs: readonly Bloc[],
  amounts: readonly (readonly Fraction[])[],
  share: Fraction,
): PriceSystem {
  const blocOf = new Int32Array(profile.count);
  blocs.forEach(({ groups }, k) => groups.forEach((group) => (blocOf[group] = k)));
  const payers = blocs.map(({ winners }, k) => ({
    voters: [] as string[],
    payments: winners
      .map((c, j) => ({ project: election.projects[c].id, amount: amounts[k][j] }))
      .filter(({ amount }) => amount.sign !== 0),
  }));
  profile.groupOf.forEach((group, voter) =>
    payers[blocOf[group]].voters.push(election.voters.id(voter)),
  );
  return { share, payers: payers.filter(({ payments }) => payments.length > 0) };
}

/** Rounds the payments, lets each winner's largest payer make up its cost, and takes the least share. */
export function roundedPrices(
  subject: Subject,
  blocs: readonly Bloc[],
  { parts }: Proposal,
): Finding | undefined {
  const { election, costs, moneyScale } = subject.contest;
  const unit = unitOf(subject);
  const scale = BigInt(GRID) * BigInt(election.voters.count);
  const gaps = costs.map((cost) => cost * scale);
  const tops = new Map<number, { total: number; bloc: number; place: number }>();
  // What whole blocs pay, in the contest's units times `scale`.
  const totals = blocs.map(({ winners, voters }, bloc) =>
    winners.map((project, place) => {
      const part = Math.max(0, parts[bloc][place]);
      const paid = BigInt(Math.round(part * GRID)) * unit * BigInt(voters);
      gaps[project] -= paid;
      if (part * voters > (tops.get(project)?.total ?? -1))
        tops.set(project, { total: part * voters, bloc, place });
      return paid;
    }),
  );
  for (const [project, { bloc, place }] of tops) totals[bloc][place] += gaps[project];
  const each = (total: bigint, bloc: number): Fraction =>
    Fraction.of(total, scale * moneyScale * BigInt(blocs[bloc].voters));
  const priceSystem = priceSystemOf(
    subject,
    blocs,
    totals.map((own, bloc) => own.map((total) => each(total, bloc))),
    totals.reduce(
      (most, own, bloc) => Fraction.max(most, each(sumOf(own), bloc)),
      equalShareOf(election),
    ),
  );
  return brokenCondition(subject, priceSystem) ? undefined : { verdict: 'holds', priceSystem };
}

export function roundedWeights(
  subject: Subject,
  rough: ReadonlyMap<number, number>,
  refutes = refutesPrices,
): Finding | undefined {
  const projects = [...rough.keys()];
  const largest = Math.max(...[...rough.values()].map(Math.abs), Number.MIN_VALUE);
  // Raising all weights a little mends a sum that should be 0 and was rounded below it.
  for (const lift of [0, 1e-11, 1e-9, 1e-7]) {
    const weights = [...rough].map(([project, value]) => {
      const weight = (subject.winners.has(project) ? value : Math.max(value, 0)) / largest;
      return lift === 0
        ? simpleFraction(weight)
        : Fraction.of(Math.round((weight + lift) * GRID), GRID);
    });
    if (refutes(subject, projects, weights))
      return { verdict: 'violated', violation: { projects, groups: [], weights } };
  }
  return undefined;
}
