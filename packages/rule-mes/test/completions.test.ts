import { createElection, Fraction } from '@pb/model';
import {
  electionOf,
  forAll,
  plainElection,
  ruleChecks,
  smallElections,
  textbookEqualShares,
  textbookGreedy,
  textbookPerturbation,
  textbookPhragmen,
} from '@pb/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { equalShares } from '../src/index.js';
import { contests, expectSameRun } from './agreement.js';

describe.each(['add1u', 'greedy', 'phragmen', 'perturbation', 'perturbation-cost'])(
  '%s',
  (completion) => {
    // An increment in proportion to the share makes Add1, too, blind to scale.
    const rule = (election, options) => {
      const increment = `${election.budget.times(100).plus(election.budget.eq(0) ? 1 : 0)}/${election.voters.count * 1000}`;
      return equalShares(election, { ...options, completion, increment });
    };
    it.each(ruleChecks(rule, { runs: 50 }))('$name', ({ run }) => run());

    it('is exhaustive', () =>
      forAll(contests, ({ input, utility }) => {
        const election = createElection(input);
        const { winners, cost } = equalShares(election, { completion, utility });
        const fitting = plainElection(election)
          .candidates.map((c) => election.projects[c])
          .filter(
            (project) =>
              !winners.includes(project.id) && cost.plus(project.cost).lte(election.budget),
          );
        expect(fitting).toEqual([]);
      }));
  },
);

it.each([
  ['perturbation', (plain) => textbookPerturbation(plain, false)],
  ['perturbation-cost', (plain) => textbookPerturbation(plain, true)],
  ['phragmen', (plain) => textbookPhragmen(plain, 'skip', textbookEqualShares(plain))],
])('%s equals its textbook form', (completion, textbook) =>
  forAll(
    contests,
    ({ input, utility, restrictions }) => {
      const election = createElection(input);
      const plain = plainElection(election, utility, restrictions.exclusive, restrictions);
      expectSameRun(
        equalShares(election, { completion, utility, ...restrictions }),
        textbook(plain),
        plain,
      );
    },
    400,
  ),
);

it.each(['perturbation', 'perturbation-cost'])(
  '%s is what a tiny ε gives, where nothing is tied',
  (completion) =>
    forAll(smallElections(), (input) => {
      const election = createElection(input);
      const limit = equalShares(election, { completion, utility: 'points' });
      if (limit.ties.length > 0) return;
      const supported = plainElection(election).candidates.map((c) => election.projects[c]);
      const tiny = (project) =>
        completion === 'perturbation' ? '1e-40' : project.cost.times('1e-40');
      const utility = ({ project, points }) =>
        points.sign > 0 || !supported.includes(project) ? points : tiny(project);
      expect(equalShares(election, { completion: 'none', utility }).winners).toEqual(limit.winners);
    }),
);

it('payments add up to the cost of every project that voters bought', () =>
  forAll(
    fc.tuple(contests, fc.constantFrom('none', 'add1', 'phragmen', 'perturbation')),
    ([{ input, utility }, completion]) => {
      const election = createElection(input);
      const plain = plainElection(election);
      const outcome = equalShares(election, { completion, utility });
      const payments = plain.voters.flatMap((i) => outcome.payments(String(i + 1)));
      plain.ids.forEach((id, c) => {
        const paid = Fraction.sum(
          payments.filter(({ project }) => project === id).map(({ amount }) => amount),
        );
        expect(paid).toEqual(outcome.winners.includes(id) ? plain.costs[c] : Fraction.ZERO);
      });
    },
  ));

it('the comparison step takes greedy exactly when more voters prefer it', () =>
  forAll(smallElections(), (input) => {
    const election = createElection(input);
    const plain = plainElection(election);
    const [own, rival] = [textbookEqualShares(plain).winners, textbookGreedy(plain)];
    const funded = (i, winners) => winners.filter((c) => plain.points[i][c].sign > 0).length;
    const lead = plain.voters.reduce(
      (sum, i) => sum + Math.sign(funded(i, rival) - funded(i, own)),
      0,
    );
    expect(equalShares(election, { completion: 'none', comparison: true }).winners).toEqual(
      (lead > 0 ? rival : own).map((c) => plain.ids[c]),
    );
  }));

it('the comparison step counts voters who have no funded project', () => {
  const election = electionOf(90, { c1: 90, c2: 30 }, [
    [2, ['c1']],
    [1, ['c2']],
  ]);
  expect(equalShares(election, { completion: 'add1', comparison: true })).toMatchObject({
    winners: ['c1'],
    comparison: {
      preferGreedy: 2,
      preferEqualShares: 1,
      replaced: true,
      runnerUp: { winners: ['c2'] },
    },
  });
});
