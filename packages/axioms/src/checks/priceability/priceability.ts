import { type Controls, Fraction, type Payment, toFraction } from '@pb/model';
import { type Deadline, equalShareOf, Pace, type Search } from '@pb/model/kit';
import { type Solution, solve } from '@pb/solver';
import { brokenCondition, type PriceSystem } from '../price-system.js';
import { refutesPrices } from '../recheck.js';
import { type Audited, beneficiariesOf, type Subject, votersIn } from '../subject.js';
import type { Finding } from '../verdict.js';
import { priceProgram, type PriceProgram } from './price-program.js';
import { onGrid, simpleFraction } from './rounding.js';

/** Margins within this of 0 are beyond what the solver can tell. */
const TOLERANCE = 1e-7;

/** From so many variables on, a rough solution comes much faster than a vertex, and mostly serves. */
const LARGE = 2000;

/** Definition 9. The solver proposes payments, or weights that rule them out; both are checked exactly. */
export async function priceability(
  subject: Subject,
  outcome: Audited,
  deadline: Deadline,
  controls: Controls,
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

  const prices = priceProgram(subject);
  if (prices.program.variables.length > LARGE) {
    const solution = await solve(prices.program, {
      ...controls,
      timeLimit: deadline.secondsLeft / 2,
      firstOrder: true,
    });
    const finding = certify(subject, prices, solution);
    if (finding.verdict !== 'unknown') return finding;
  }
  return certify(
    subject,
    prices,
    await solve(prices.program, { ...controls, timeLimit: deadline.secondsLeft }),
  );
}

function certify(
  subject: Subject,
  prices: PriceProgram,
  { status, values, duals }: Solution,
): Finding {
  const { winners } = subject;
  if (status !== 'optimal' || !values || !duals) return { verdict: 'unknown' };
  const margin = values[prices.margin];
  // Without a margin, only the vertex itself will do, and its coordinates tend to be simple.
  for (const round of margin < -TOLERANCE
    ? []
    : margin > TOLERANCE
      ? [onGrid]
      : [onGrid, simpleFraction]) {
    const priceSystem = roundedPrices(subject, prices, (variable) =>
      round(Math.max(0, values[variable])),
    );
    if (!brokenCondition(subject, priceSystem)) return { verdict: 'holds', priceSystem };
  }

  const projects = [...prices.rowOf.keys()];
  const multipliers = [...prices.rowOf.values()].map((row) => duals[row]);
  const largest = Math.max(...multipliers.map(Math.abs), Number.MIN_VALUE);
  // Raising all weights a little mends a sum that should be 0 and was rounded below it.
  for (const lift of [0, 1e-11, 1e-9, 1e-7]) {
    const weights = multipliers.map((value, k) => {
      const weight = (winners.has(projects[k]) ? value : Math.max(value, 0)) / largest;
      return lift === 0 ? simpleFraction(weight) : onGrid(weight + lift);
    });
    if (refutesPrices(subject, projects, weights))
      return { verdict: 'violated', violation: { projects, groups: [], weights } };
  }
  return {
    verdict: 'unknown',
    reason: 'The margin is too fine for the solver to give a proof either way.',
  };
}

/** The payments that the rule itself made, if voters bought every winner. */
function* ownPrices({ contest }: Subject, outcome: Audited): Search<PriceSystem | undefined> {
  if (!('winners' in outcome) || !outcome.payments) return undefined;
  if (outcome.rounds?.some(({ phase }) => phase !== 'equal-shares' && phase !== 'gcr'))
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

/** Rounds the solver's payments, lets each winner's largest payer make up its cost, and takes the least share. */
function roundedPrices(
  { contest, winners }: Subject,
  { blocs, unit }: PriceProgram,
  valueOf: (variable: number) => Fraction,
): PriceSystem {
  const { election } = contest;
  const money = Fraction.of(unit.numerator, unit.denominator * contest.moneyScale);
  const sizes = blocs.map(({ groups }) => Fraction.of(votersIn(contest, groups)));
  const paid = blocs.map(
    ({ pays }) => new Map([...pays].map(([c, variable]) => [c, valueOf(variable).times(money)])),
  );
  for (const project of winners) {
    const parts = paid.map((amounts, k) => amounts.get(project)?.times(sizes[k]));
    const payers = [...parts.keys()].filter((k) => parts[k] !== undefined);
    if (payers.length === 0) continue;
    const partOf = (k: number): Fraction => parts[k] ?? Fraction.ZERO;
    const top = payers.reduce((a, b) => (partOf(b).compare(partOf(a)) > 0 ? b : a));
    const gap = toFraction(election.projects[project].cost).minus(Fraction.sum(payers.map(partOf)));
    paid[top].set(project, partOf(top).plus(gap).dividedBy(sizes[top]));
  }
  const equal = equalShareOf(election);
  const blocOf = new Int32Array(contest.profile.count);
  blocs.forEach(({ groups }, k) => groups.forEach((group) => (blocOf[group] = k)));
  const payers = paid.map((amounts) => ({
    voters: [] as string[],
    payments: [...amounts]
      .filter(([, amount]) => amount.sign !== 0)
      .map(([c, amount]) => ({ project: election.projects[c].id, amount })),
  }));
  contest.profile.groupOf.forEach((group, voter) =>
    payers[blocOf[group]].voters.push(election.voters.id(voter)),
  );
  return {
    share: paid.reduce(
      (most, amounts) => Fraction.max(most, Fraction.sum(amounts.values())),
      equal,
    ),
    payers: payers.filter(({ payments }) => payments.length > 0),
  };
}
