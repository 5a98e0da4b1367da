import { Fraction, OptionError, type Payment } from '@pb/model';
import { compareRatios, type Contest, idsOf, type Ratio, Selection, Wallets } from '@pb/model/kit';
import { effectiveVotes, payersAt, type Purchase } from './purchase.js';

/** What became of the money of one project's supporters, for a project that Equal Shares did not buy. */
export interface SupporterMoney {
  readonly started: Fraction;
  /** What they paid for winners, most first. */
  readonly takenBy: readonly Payment[];
  readonly left: Fraction;
  /** The cost less what is left. */
  readonly shortfall: Fraction;
  /**
   * The greatest part of its cost that its supporters could have paid in any round at that round's
   * ρ, or after the last round with all they had left. At 1 it would have won, or tied.
   */
  readonly effectiveSupport: Fraction;
}

interface Account {
  readonly started: Fraction;
  readonly takenBy: Payment[];
  support: Ratio;
}

/** Follows the rounds of Equal Shares with plain exact balances, apart from the engine that counted. */
export class Replay {
  private readonly wallets: Wallets;
  private readonly selection: Selection;
  private readonly accounts = new Map<number, Account>();
  /** For each open project its ρ when last seen, which is a lower bound. Gone once unaffordable. */
  private readonly lastRho = new Map<number, Ratio>();

  constructor(
    private readonly contest: Contest,
    share: Fraction,
    bought: readonly number[],
  ) {
    this.wallets = new Wallets(contest, share);
    this.selection = new Selection(contest);
    for (const project of contest.candidates) {
      this.lastRho.set(project, Fraction.ZERO);
      if (bought.includes(project) || contest.costs[project] === 0n) continue;
      const started = share.times(Fraction.of(contest.profile.supporters[project].voters));
      this.accounts.set(project, { started, takenBy: [], support: Fraction.ZERO });
    }
  }

  buy(project: number, rho: Fraction, rivalCount: number): Purchase {
    const { contest, wallets } = this;
    const { factors, costs, moneyScale, utilityScale } = contest;
    // Over the denominator, a project's price is this × its factor.
    const unitPrice = wallets.admit(rho.times(Fraction.of(moneyScale, utilityScale)));
    const price = unitPrice * factors[project];
    const payers = payersAt(contest, wallets, project, price);
    if (
      !payers.paidInFull.total
        .plus(payers.paidAllTheyHad.total)
        .equals(Fraction.of(costs[project], moneyScale))
    ) {
      throw new OptionError(
        'the outcome was not counted on this election with these options and equal shares',
      );
    }
    this.lastRho.delete(project);
    const rivals = this.rivals(rivalCount);
    for (const loser of this.accounts.keys()) this.noteSupport(loser, unitPrice * factors[loser]);
    this.notePayments(project, price);
    wallets.charge(project, price);
    this.selection.fund(project, { phase: 'equal-shares' });
    return {
      ...payers,
      effectiveVotes: effectiveVotes(contest, project, {
        numerator: price,
        denominator: wallets.denominator,
      }),
      rivals,
    };
  }

  /** To be called after the last round. */
  moneyOf(project: number): SupporterMoney | undefined {
    const account = this.accounts.get(project);
    if (account === undefined) return undefined;
    const { wallets, contest } = this;
    const held = wallets
      .backersOf(project)
      .reduce((sum, { group, voters }) => sum + voters * wallets.balances[group], 0n);
    const cost = contest.costs[project] * wallets.denominator;
    const atEnd = Fraction.of(this.selection.isOpen(project) ? held : 0n, cost);
    return {
      started: account.started,
      takenBy: account.takenBy.sort((a, b) => b.amount.compare(a.amount)),
      left: wallets.money(held),
      shortfall: wallets.money(cost - held),
      effectiveSupport: Fraction.max(
        atEnd,
        Fraction.of(account.support.numerator, account.support.denominator),
      ),
    };
  }

  private noteSupport(project: number, price: bigint): void {
    const { wallets, contest } = this;
    const account = this.accounts.get(project);
    const denominator = contest.costs[project] * wallets.denominator;
    if (account === undefined || !this.selection.isOpen(project)) return;
    if (
      compareRatios(
        { numerator: contest.profile.supporters[project].score * price, denominator },
        account.support,
      ) <= 0
    )
      return;
    const numerator = wallets
      .backersOf(project)
      .reduce((sum, backer) => sum + backer.voters * wallets.paymentOf(backer, price), 0n);
    if (compareRatios({ numerator, denominator }, account.support) > 0)
      account.support = { numerator, denominator };
  }

  private notePayments(winner: number, price: bigint): void {
    const { wallets, contest, accounts } = this;
    const { offsets, projects } = contest.profile;
    const taken = new Map<number, bigint>();
    for (const backer of wallets.backersOf(winner)) {
      const paid = backer.voters * wallets.paymentOf(backer, price);
      if (paid === 0n) continue;
      for (const other of projects.subarray(offsets[backer.group], offsets[backer.group + 1])) {
        if (accounts.has(other)) taken.set(other, (taken.get(other) ?? 0n) + paid);
      }
    }
    const [project] = idsOf(contest, [winner]);
    for (const [loser, amount] of taken)
      accounts.get(loser)?.takenBy.push({ project, amount: wallets.money(amount) });
  }

  private rivals(count: number): Purchase['rivals'] {
    const { contest, lastRho } = this;
    const best: { project: number; price: Ratio; rho: Ratio }[] = [];
    const queue = [...lastRho]
      .filter(([project]) => this.selection.isOpen(project))
      .sort((a, b) => compareRatios(a[1], b[1]));
    for (const [project, bound] of count > 0 ? queue : []) {
      if (best.length >= count && compareRatios(bound, best[count - 1].rho) > 0) break;
      const price = this.wallets.priceOf(project);
      lastRho.delete(project);
      if (price === undefined) continue;
      const rho = { ...price, denominator: price.denominator * (contest.factors[project] || 1n) };
      lastRho.set(project, rho);
      best.push({ project, price, rho });
      best.sort(
        (a, b) =>
          compareRatios(a.rho, b.rho) || contest.ranks[a.project] - contest.ranks[b.project],
      );
    }
    return best.slice(0, count).map(({ project, price }) => ({
      project: idsOf(contest, [project])[0],
      effectiveVotes: effectiveVotes(contest, project, price),
    }));
  }
}
