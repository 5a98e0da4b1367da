import { Fraction, type Outcome, type PaidRound, projectIndex } from '@pb/model';
import { approximateRatio, type Contest } from '@pb/model/kit';
import { rhoOf } from './scale.js';

const isModerate = (value: number): boolean => value > 2 ** -200 && value < 2 ** 200;

/**
 * For each of some projects, the rounds of Equal Shares in which its supporters may have been able
 * to raise the most at that round's ρ. Doubles rule the others out.
 *
 * Error bound. Money is measured in shares, so a balance is at most 1, and a due matters only up to
 * that. A due errs by less than 2⁻⁴⁸: 2⁻⁵¹ for each of its three factors, and two roundings. A balance
 * meets at most K of them, for the longest ballot K. A sum over N groups with V voters adds N·2⁻⁵³
 * of at most V. So what is raised errs by less than V·(K + N + 2)·2⁻⁴⁷.
 *
 * @param lastRounds For each project, the number of rounds for which it was open.
 */
export function bestRounds(
  contest: Contest,
  { rounds, share = Fraction.ZERO }: Outcome<PaidRound>,
  lastRounds: ReadonlyMap<number, number>,
): Map<number, number[]> {
  const { profile, election, utilityScale } = contest;
  const { supporters, weights, longestBallot } = profile;
  const levels = Float64Array.from(profile.levels, Number);
  const factors = contest.factors.map(Number);
  const rhos = rounds.map((round) => {
    const rho = round.rho && rhoOf(round);
    if (!rho || share.sign === 0) return rho && NaN;
    return approximateRatio(
      rho.numerator * share.denominator,
      rho.denominator * share.numerator * utilityScale,
    );
  });
  const isTrusted =
    [...levels, ...factors].every((value) => value < 2 ** 200) &&
    rounds.every(
      (round, k) => rhos[k] === undefined || rhoOf(round)?.sign === 0 || isModerate(rhos[k]),
    );
  const balances = new Float64Array(profile.count);

  function raisedFor(project: number, price: number): number {
    const { groups, levelCodes } = supporters[project];
    let raised = 0;
    for (let k = 0; k < groups.length; k++) {
      const [balance, due] = [balances[groups[k]], levels[levelCodes[k]] * price];
      raised += weights[groups[k]] * (balance < due ? balance : due);
    }
    return raised;
  }

  const states = [...lastRounds].map(([project, last]) => {
    const { voters, groups } = supporters[project];
    const slack = isTrusted ? voters * (longestBallot + groups.length + 2) * 2 ** -47 : Infinity;
    return {
      project,
      last,
      slack,
      best: 0,
      seen: [] as [number, number][],
      latest: Infinity,
      latestRho: 0,
    };
  });
  function sweep(stride: number): void {
    balances.fill(1);
    for (const state of states) Object.assign(state, { seen: [], latest: Infinity, latestRho: 0 });
    rhos.forEach((rho, round) => {
      if (rho === undefined || rho === 0) return;
      for (const state of round % stride === 0 ? states : []) {
        const { project, last, slack, best, latest, latestRho } = state;
        // Balances only fall, so what is raised grows at most as ρ does.
        if (round >= last || (latest + 2 * slack) * Math.max(1, rho / latestRho) < best - 2 * slack)
          continue;
        const raised = raisedFor(project, rho * factors[project]);
        Object.assign(state, { best: Math.max(best, raised), latest: raised, latestRho: rho });
        if (!(raised < best - 2 * slack)) state.seen.push([round, raised]);
      }
      const winner = projectIndex(election, rounds[round].project);
      const { groups, levelCodes } = supporters[winner];
      for (let k = 0; k < groups.length; k++)
        balances[groups[k]] = Math.max(
          0,
          balances[groups[k]] - levels[levelCodes[k]] * rho * factors[winner],
        );
    });
  }
  // A sample of the rounds finds one that is nearly the best, which lets the full sweep pass over most.
  sweep(Math.ceil(Math.sqrt(rounds.length)));
  sweep(1);
  return new Map(
    states.map(({ project, seen, best, slack }) => [
      project,
      seen.filter(([, raised]) => !(raised < best - 2 * slack)).map(([round]) => round),
    ]),
  );
}
