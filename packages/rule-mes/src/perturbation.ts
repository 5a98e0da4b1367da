import { Fraction, type PaidRound } from '@pb/model';
import {
  compareIntegers,
  compareRatios,
  LazyMinimum,
  type Ratio,
  roughRatio,
  type Selection,
} from '@pb/model/kit';

/** What each voter of a group has left, in the contest's units over the denominator. */
export interface BalancesLeft {
  readonly denominator: bigint;
  balanceOf(group: number): bigint;
}

/**
 * Completion by perturbation in the limit ε → 0 (footnote 15). Supporters give all they have, and
 * the others share the rest as equally as their balances allow. Each round funds the project with
 * the least such levy or, `perCost`, the least levy for its cost.
 *
 * A levy takes the same from all who hold money. So a holder's balance is their first one less the
 * sum of the levies, and holders keep their order.
 */
export function completeByPerturbation(
  selection: Selection<PaidRound>,
  balances: BalancesLeft,
  perCost: boolean,
  onRound: () => void,
): void {
  const { profile, costs, moneyScale } = selection.contest;
  const { weights, supporters } = profile;
  const firsts = Array.from(weights, (_, group) => balances.balanceOf(group));
  const holds = Uint8Array.from(firsts, (balance) => Number(balance > 0n));
  const poorestFirst = [...firsts.keys()]
    .filter((group) => holds[group])
    .sort((a, b) => compareIntegers(firsts[a], firsts[b]));
  let holders = poorestFirst.reduce((sum, group) => sum + weights[group], 0);
  let start = 0;
  // The sum of the levies is over the first denominator × `growth`.
  let [levied, growth] = [0n, 1n];
  const supports = new Int32Array(profile.count).fill(-1);

  function levyFor(project: number): Ratio | undefined {
    let [given, givers] = [0n, 0];
    for (const group of supporters[project].groups) {
      supports[group] = project;
      if (holds[group] === 0) continue;
      given += weights[group] === 1 ? firsts[group] : BigInt(weights[group]) * firsts[group];
      givers += weights[group];
    }
    const denominator = balances.denominator * growth;
    let missing = costs[project] * denominator - given * growth + BigInt(givers) * levied;
    // Those below the levy give all they have. That raises it, until nobody else is below it.
    for (let [place, payers] = [start, holders - givers]; payers > 0;) {
      const among = BigInt(payers);
      const least = (missing + among * levied + among * growth - 1n) / (among * growth);
      let [short, shortVoters] = [0n, 0];
      for (; place < poorestFirst.length && firsts[poorestFirst[place]] < least; place++) {
        const group = poorestFirst[place];
        if (holds[group] === 0 || supports[group] === project) continue;
        short += BigInt(weights[group]) * firsts[group];
        shortVoters += weights[group];
      }
      if (shortVoters === 0) return { numerator: missing, denominator: denominator * among };
      missing -= short * growth - BigInt(shortVoters) * levied;
      payers -= shortVoters;
    }
    return undefined;
  }

  function empty(group: number): void {
    holders -= holds[group] * weights[group];
    holds[group] = 0;
  }

  const cheapest = new LazyMinimum(compareRatios, roughRatio);
  for (;;) {
    const levies = new Map<number, Ratio>();
    const next = cheapest.find(selection.fittingProjects(), (project) => {
      const levy = levyFor(project);
      if (levy === undefined) return undefined;
      levies.set(project, levy);
      return perCost ? { ...levy, denominator: levy.denominator * costs[project] } : levy;
    });
    if (next === undefined) return;
    const project = selection.choose(next.tied);
    const levy = levies.get(project) as Ratio;
    const factor = levy.denominator / (balances.denominator * growth);
    [levied, growth] = [levied * factor + levy.numerator, growth * factor];
    supporters[project].groups.forEach(empty);
    for (
      const spent = levied / growth;
      start < poorestFirst.length && firsts[poorestFirst[start]] <= spent;
      start++
    )
      empty(poorestFirst[start]);
    selection.fund(project, {
      phase: 'perturbation',
      levy: Fraction.of(levy.numerator, levy.denominator * moneyScale),
    });
    onRound();
  }
}
