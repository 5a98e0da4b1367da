import { Fraction } from '@pb/model';
import { compareIntegers } from '@pb/model/kit';
import type { SupporterMoney } from '../explanation.js';
import { usualPayment } from './purchase.js';
import type { Charge, Replay } from './replay.js';

interface Account {
  readonly taken: [winner: string, amount: bigint][];
  /** The most that could have been raised in a round. */
  raised: bigint;
}

/** Keeps account of what the supporters of some projects pay for others. */
export class SupporterAccounts {
  private readonly accounts: (Account | undefined)[];

  constructor(
    private readonly replay: Replay,
    projects: Iterable<number>,
  ) {
    this.accounts = replay.contest.costs.map(() => undefined);
    for (const project of projects) this.accounts[project] = { taken: [], raised: 0n };
  }

  /** Notes what a project's supporters could raise now, at a ρ. */
  offer(project: number, rho: Fraction): void {
    const price = this.replay.priceAt(rho, project);
    const account = this.accounts[project] as Account;
    const raised = this.raisedFor(project, price);
    if (raised > account.raised) account.raised = raised;
  }

  /** Most payers pay the same, so they are counted first and multiplied once. */
  note(winner: string, charges: readonly Charge[]): void {
    const { accounts } = this;
    const { offsets, projects, weights } = this.replay.contest.profile;
    const usual = usualPayment(charges);
    const usualPayers = new Int32Array(accounts.length);
    const others = new Array<bigint>(accounts.length).fill(0n);
    for (const { group, payment } of charges) {
      if (payment === 0n) continue;
      const paid = payment === usual ? undefined : BigInt(weights[group]) * payment;
      for (let entry = offsets[group]; entry < offsets[group + 1]; entry++) {
        const project = projects[entry];
        if (paid === undefined) usualPayers[project] += weights[group];
        else if (accounts[project]) others[project] += paid;
      }
    }
    accounts.forEach((account, project) => {
      if (account && (usualPayers[project] > 0 || others[project] > 0n))
        account.taken.push([winner, others[project] + BigInt(usualPayers[project]) * usual]);
    });
  }

  /** Ends a project's account at this moment of the count. */
  close(project: number, isOpen: boolean): SupporterMoney {
    const { scale } = this.replay;
    const { taken, raised } = this.accounts[project] as Account;
    this.accounts[project] = undefined;
    const [left, cost] = [this.raisedFor(project), scale.costOf(project)];
    return {
      started: scale.money(taken.reduce((sum, [, amount]) => sum + amount, left)),
      takenBy: taken
        .sort((a, b) => compareIntegers(b[1], a[1]))
        .map(([winner, amount]) => {
          // To reduce a long fraction is slow, and most readers look only at the first few.
          let reduced: Fraction | undefined;
          return {
            project: winner,
            get amount() {
              return (reduced ??= scale.money(amount));
            },
          };
        }),
      left: scale.money(left),
      shortfall: scale.money(cost - left),
      effectiveSupport: Fraction.of(isOpen && left > raised ? left : raised, cost),
    };
  }

  /** What the supporters would give at a price for each level, or without one all they have. */
  private raisedFor(project: number, price?: bigint): bigint {
    const { supporters, weights, levels } = this.replay.contest.profile;
    const { groups, levelCodes } = supporters[project];
    const dues: bigint[] = [];
    let [money, inFull] = [0n, 0n];
    groups.forEach((group, k) => {
      const [balance, code] = [this.replay.balanceOf(group), levelCodes[k]];
      if (balance === 0n) return;
      const voters = BigInt(weights[group]);
      if (price !== undefined && balance >= (dues[code] ??= levels[code] * price))
        inFull += voters * levels[code];
      else money += voters === 1n ? balance : voters * balance;
    });
    return money + inFull * (price ?? 0n);
  }
}
