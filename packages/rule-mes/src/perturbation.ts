import { Fraction } from '@pb/model';
import { compareIntegers, compareRatios, LazyMinimum, type Ratio, roughRatio } from '@pb/model/kit';
import type { Count } from './count.js';

/** The voters of one group who still have money. */
interface Holder {
  readonly group: number;
  readonly voters: bigint;
  balance: bigint;
}

/**
 * Completion by perturbation in the limit ε → 0 (footnote 15). Supporters give all they have, and
 * the others share the rest as equally as their balances allow. Each round funds the project with
 * the least such levy or, `perCost`, the least levy for its cost.
 */
export function completeByPerturbation(
  { selection, balances }: Count,
  perCost: boolean,
  onRound: () => void,
): void {
  const { profile, costs, moneyScale } = selection.contest;
  let { denominator } = balances;
  // Poorest first. A levy takes the same from everyone, so it keeps this order.
  let holders: Holder[] = Array.from(profile.weights, (voters, group) => ({
    group,
    voters: BigInt(voters),
    balance: balances.balanceOf(group),
  }))
    .filter(({ balance }) => balance > 0n)
    .sort((a, b) => compareIntegers(a.balance, b.balance));

  function supportersOf(project: number): Uint8Array {
    const supports = new Uint8Array(profile.count);
    for (const group of profile.supporters[project].groups) supports[group] = 1;
    return supports;
  }

  function levyFor(project: number): Ratio | undefined {
    const supports = supportersOf(project);
    let missing = costs[project] * denominator;
    let payers = 0n;
    for (const { group, voters, balance } of holders) {
      if (supports[group]) missing -= voters * balance;
      else payers += voters;
    }
    for (const { group, voters, balance } of holders) {
      if (supports[group]) continue;
      if (balance * payers >= missing) {
        return { numerator: missing, denominator: denominator * payers };
      }
      missing -= voters * balance;
      payers -= voters;
    }
    return undefined;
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
    const supports = supportersOf(project);
    const growth = levy.denominator / denominator;
    for (const holder of holders) holder.balance = holder.balance * growth - levy.numerator;
    holders = holders.filter(({ group, balance }) => balance > 0n && !supports[group]);
    denominator = levy.denominator;
    selection.fund(project, {
      phase: 'perturbation',
      levy: Fraction.of(levy.numerator, levy.denominator * moneyScale),
    });
    onRound();
  }
}
