import { createElection, Fraction, toFraction } from '@pb/model';
import { greedy } from '@pb/rule-greedy';
import { equalShares } from '@pb/rule-mes';
import {
  electionOf,
  forAll,
  plainElection,
  smallElections,
  syntheticCity,
  textbookEqualShares,
  tiedElections,
} from '@pb/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareOutcomes, explainOutcome, explainVoter } from '../src/index.js';

const towns = fc.nat().map((seed) => syntheticCity({ voters: 60, projects: 12, seed }));
const contests = fc.tuple(
  fc.oneof(smallElections(), tiedElections(), towns),
  fc.constantFrom('cost', 'points', 'approval'),
);
const completions = fc.constantFrom('none', 'add1u', 'phragmen', 'perturbation');
const total = (payments) => Fraction.sum(payments.map(({ amount }) => amount));

it('every explanation adds up exactly', () =>
  forAll(fc.tuple(contests, completions), ([[input, utility], completion]) => {
    const election = createElection(input);
    const plain = plainElection(election, utility);
    const outcome = equalShares(election, { utility, completion });
    const { rounds, projects } = explainOutcome(election, outcome, { utility });
    const voters = plain.voters.map((i) => explainVoter(election, outcome, String(i + 1)));
    const bought = rounds.filter(({ purchase }) => purchase).map(({ project }) => project);

    for (const { share, earned, left, payments } of voters) {
      expect(total(payments).plus(left)).toEqual(share.plus(earned));
      expect(left.sign).not.toBe(-1);
    }
    plain.ids.forEach((id, c) => {
      const supporters = voters.filter((_, i) => plain.points[i][c].sign > 0);
      const { purchase } = rounds.find(({ project }) => project === id) ?? {};
      if (purchase) {
        const { paidInFull, paidAllTheyHad, hadNothing, bands } = purchase;
        expect(paidInFull.total.plus(paidAllTheyHad.total)).toEqual(plain.costs[c]);
        expect([
          paidInFull.voters + paidAllTheyHad.voters + hadNothing,
          bands.reduce((sum, band) => sum + band.voters, 0),
        ]).toEqual([supporters.length, supporters.length]);
      }
      const { money } = projects[c];
      expect(money !== undefined).toBe(!purchase && supporters.length > 0);
      if (!money) return;
      const paid = supporters
        .flatMap(({ payments }) => payments)
        .filter(({ project }) => bought.includes(project));
      expect([
        total(money.takenBy),
        total(money.takenBy).plus(money.left),
        money.left.plus(money.shortfall),
      ]).toEqual([total(paid), money.started, plain.costs[c]]);
      for (const { project, amount } of money.takenBy)
        expect(amount).toEqual(total(paid.filter((payment) => payment.project === project)));
      expect(money.shortfall.sign).toBe(1);
    });
  }));

it('effective support and effective votes follow their definitions', () =>
  forAll(contests, ([input, utility]) => {
    const election = createElection(input);
    const plain = plainElection(election, utility);
    const run = textbookEqualShares(plain);
    const { rounds, projects } = explainOutcome(
      election,
      equalShares(election, { utility, completion: 'none' }),
      { utility, rivals: 99 },
    );
    const before = (round) =>
      plain.voters.map((i) =>
        run.balances[i].plus(
          Fraction.sum(run.rounds.slice(round).map(({ payments }) => payments[i])),
        ),
      );
    const raised = (c, round, rho) =>
      Fraction.sum(before(round).map((b, i) => Fraction.min(b, plain.utilities[i][c].times(rho))));

    for (const c of plain.candidates.filter((loser) => !run.winners.includes(loser))) {
      const best = [
        ...run.rounds.map(({ value }, round) => raised(c, round, value)),
        projects[c].money.left,
      ].reduce(Fraction.max);
      expect(projects[c].money.effectiveSupport).toEqual(best.dividedBy(plain.costs[c]));
      expect(best.compare(plain.costs[c])).toBe(
        run.rounds.some(({ tied }) => tied.includes(c)) ? 0 : -1,
      );
    }
    rounds.forEach(({ project, purchase }, round) => {
      for (const rival of [{ project, ...purchase }, ...purchase.rivals]) {
        const c = plain.ids.indexOf(rival.project);
        if (plain.costs[c].sign === 0) continue;
        const rho = (utility === 'cost' ? Fraction.ONE : plain.costs[c]).dividedBy(
          rival.effectiveVotes,
        );
        expect(raised(c, round, rho)).toEqual(plain.costs[c]);
      }
    });
  }));

it('each loser has its reason', () => {
  const costs = { a: 60, b: 50, c: 5, d: 5, e: 5, f: 5 };
  const election = electionOf(100, costs, [
    [3, ['a', 'b', 'c', 'd']],
    [1, ['a', 'c', 'e']],
  ]);
  const options = { minSupporters: 2, exclusive: [['c', 'd']] };
  const reasons = (rule) =>
    explainOutcome(election, rule(election, options), options).projects.map(({ reason }) => reason);
  expect(reasons(greedy)).toEqual([
    undefined,
    'did-not-fit',
    undefined,
    'excluded',
    'below-threshold',
    'no-supporters',
  ]);
  expect(reasons((e, o) => equalShares(e, { ...o, completion: 'none' }))[1]).toBe('short-of-money');
  expect(() => explainOutcome(election, equalShares(election), { utility: 'points' })).toThrow(
    'not counted on this election with these options',
  );
});

it('statistics equal their definitions over all voters', () =>
  forAll(contests, ([input, utility]) => {
    const projects = input.projects.map((project, k) => ({
      ...project,
      attributes: { category: ['x', 'x,y', ''][k % 3] },
    }));
    const election = createElection({ ...input, projects });
    const plain = plainElection(election, utility);
    const outcomes = [equalShares, greedy].map((rule) => ({
      label: rule.name,
      winners: rule(election).winners,
    }));
    const comparison = compareOutcomes(election, outcomes, { utility });
    const [first, second] = outcomes.map(({ winners }) =>
      plain.utilities.map((u) => Fraction.sum(winners.map((id) => u[plain.ids.indexOf(id)]))),
    );
    const { gini, meanUtility, meanFunded, votersWithNothing, cost } = comparison.outcomes[0];
    const funded = plain.points.map(
      (points) => outcomes[0].winners.filter((id) => points[plain.ids.indexOf(id)].sign > 0).length,
    );

    const differences = Fraction.sum(
      first.flatMap((a) => first.map((b) => Fraction.max(a, b).minus(Fraction.min(a, b)))),
    );
    expect(gini.times(Fraction.sum(first)).times(Fraction.of(2 * first.length))).toEqual(
      differences,
    );
    expect([meanFunded, votersWithNothing]).toEqual([
      Fraction.of(
        funded.reduce((a, b) => a + b),
        funded.length,
      ),
      funded.filter((k) => k === 0).length,
    ]);
    expect(meanUtility.times(Fraction.of(first.length))).toEqual(Fraction.sum(first));
    const partsOf = (i, funded) =>
      Fraction.sum(
        funded
          .filter((c) => plain.points[i][c].sign > 0)
          .map((c) =>
            plain.costs[c].dividedBy(
              Fraction.of(plain.points.filter((own) => own[c].sign > 0).length),
            ),
          ),
      ).toNumber();
    const share = plain.budget.toNumber() / first.length;
    const W = outcomes[0].winners.map((id) => plain.ids.indexOf(id));
    const gaps = plain.voters.map((i) =>
      Math.abs(partsOf(i, W) - Math.min(share, partsOf(i, plain.candidates))),
    );
    expect(comparison.outcomes[0].fairShareDistance).toBeCloseTo(
      share && gaps.reduce((a, b) => a + b) / plain.budget.toNumber(),
      9,
    );
    const [preferFirst, preferSecond] = [1, -1].map(
      (sign) => first.filter((u, i) => u.compare(second[i]) === sign).length,
    );
    expect(comparison.preferences).toEqual([{ first: 0, second: 1, preferFirst, preferSecond }]);
    if (!comparison.byCategory) return;
    expect(Fraction.sum(comparison.byCategory.map(({ spending }) => spending[0]))).toEqual(
      toFraction(cost),
    );
    expect(Fraction.sum(comparison.byCategory.map(({ votes }) => votes))).toEqual(
      Fraction.of(Math.sign(plain.candidates.length)),
    );
  }));
