import { phaseOf } from '@pb/model/internal';
import { phrase } from '@pb/language';
import { type Controls, Fraction, type Payment, type Progress } from '@pb/model';
import { type Deadline, equalShareOf, Pace, type Search } from '@pb/model/kit';
import { SolverError } from '@pb/solver';
import { brokenCondition, type PriceSystem } from '../../price-system.js';
import { type Audited, beneficiariesOf, type Subject } from '../../subject.js';
import type { Finding } from '../../verdict.js';
import { blocsOf } from './blocs.js';
import { guessByEntropy } from './entropy.js';
import { decideExactly } from './exact.js';
import { type Solved, solveProgram } from './program.js';
import { roundedPrices, roundedWeights } from './rounding.js';

/** Margins within this of 0 are beyond what the solver can tell. */
export const TOLERANCE = 1e-7;

/** From so many payments on, a solution within the program comes much faster than a vertex. */
const LARGE = 2000;

/**
 * Definition 9. Doubles propose payments, or weights that rule them out, and both are checked exactly.
 * If neither passes, the simplex method goes on from there in fractions.
 */
export async function priceability(
  subject: Subject,
  outcome: Audited,
  deadline: Deadline,
  controls: Controls & { readonly status: () => Progress },
): Promise<Finding> {
  const { contest, winners } = subject;
  const unpaid = [...winners].find(
    (c) => contest.costs[c] > 0n && beneficiariesOf(contest, c).length === 0,
  );
  if (unpaid !== undefined) {
    return {
      verdict: 'violated',
      violation: { projects: [unpaid], groups: [], weights: [Fraction.of(-1)] },
    };
  }
  const own = await deadline.run(ownPrices(subject, outcome), () => ({
    message: "checking the rule's own payments",
  }));
  if (own?.result && !brokenCondition(subject, own.result))
    return { verdict: 'holds', priceSystem: own.result };

  const blocs = blocsOf(subject);
  if (blocs.reduce((sum, bloc) => sum + bloc.winners.length + 1, 0) > LARGE) {
    const guess = (await deadline.run(guessByEntropy(subject, blocs), controls.status))?.result;
    const finding =
      guess &&
      ('weights' in guess
        ? roundedWeights(subject, guess.weights)
        : roundedPrices(subject, blocs, guess.proposal));
    if (finding) return finding;
  }
  if (deadline.secondsLeft === 0) return { verdict: 'unknown' };

  let solved: Solved | undefined;
  try {
    solved = await solveProgram(subject, blocs, { ...controls, timeLimit: deadline.secondsLeft });
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    return { verdict: 'unknown', reason: phrase('audit.notDecided', { message: error.message }) };
  }
  const finding =
    solved &&
    ((solved.margin > -TOLERANCE ? roundedPrices(subject, blocs, solved.proposal) : undefined) ??
      roundedWeights(subject, solved.weights));
  if (finding) return finding;
  const exact = await deadline.run(
    decideExactly(subject, blocs, solved?.proposal),
    controls.status,
  );
  return exact?.result ?? { verdict: 'unknown' };
}

/** The payments that the rule itself made, if voters bought every winner. */
export function* ownPrices(
  { contest }: Subject,
  outcome: Audited,
): Search<PriceSystem | undefined> {
  if (!('winners' in outcome) || !outcome.payments) return undefined;
  if (outcome.rounds?.some(({ phase }) => phaseOf(phase).asCompletion ?? phaseOf(phase).isUnpaid))
    return undefined;
  const { election, profile } = contest;
  const pace = new Pace();
  const payers: { voters: string[]; payments: Payment[] }[] = [];
  for (const [voter, group] of profile.groupOf.entries()) {
    const id = election.voters.id(voter);
    if (pace.isDue(payers[group] ? 0 : 10_000)) yield;
    (payers[group] ??= { voters: [], payments: outcome.payments(id) }).voters.push(id);
  }
  const equal = equalShareOf(election);
  return { share: outcome.share ?? equal, payers };
}
