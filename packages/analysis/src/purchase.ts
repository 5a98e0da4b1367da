import { Fraction } from '@pb/model';
import { approximateRatio, type Contest, type Ratio, type Wallets } from '@pb/model/kit';

/** Some supporters of like wealth, with their mean balance and payment. For charts, so in doubles. */
export interface Band {
  readonly voters: number;
  readonly balance: number;
  readonly payment: number;
}

interface Payers {
  readonly voters: number;
  readonly total: Fraction;
}

/** How a project was bought in a round of Equal Shares. */
export interface Purchase {
  /** What a supporter owed for each point; on approval ballots, simply what each owed. */
  readonly price: Fraction;
  /** cost / price: the points of supporters who pay in full that would cover the cost alone. */
  readonly effectiveVotes: Fraction;
  /** The next best projects that were affordable in this round, best first. */
  readonly rivals: readonly { readonly project: string; readonly effectiveVotes: Fraction }[];
  readonly paidInFull: Payers;
  readonly paidAllTheyHad: Payers;
  readonly hadNothing: number;
  /** The supporters before the round, poorest first. */
  readonly bands: readonly Band[];
}

const BANDS = 40;

/** Who pays how much at a price from `Wallets.admit`. */
export function payersAt(
  contest: Contest,
  wallets: Wallets,
  project: number,
  price: bigint,
): Omit<Purchase, 'effectiveVotes' | 'rivals'> {
  const [full, part] = [
    { voters: 0, total: 0n },
    { voters: 0, total: 0n },
  ];
  const rough = (amount: bigint): number =>
    approximateRatio(amount, wallets.denominator * contest.moneyScale);
  const groups = wallets.backersOf(project).map((backer): Band => {
    const payment = wallets.paymentOf(backer, price);
    const payers = payment === backer.level * price ? full : payment > 0n ? part : undefined;
    if (payers) {
      payers.voters += Number(backer.voters);
      payers.total += backer.voters * payment;
    }
    return {
      voters: Number(backer.voters),
      balance: rough(wallets.balances[backer.group]),
      payment: rough(payment),
    };
  });
  const { voters } = contest.profile.supporters[project];
  return {
    price: wallets.money(price * contest.profile.levelScale),
    paidInFull: { voters: full.voters, total: wallets.money(full.total) },
    paidAllTheyHad: { voters: part.voters, total: wallets.money(part.total) },
    hadNothing: voters - full.voters - part.voters,
    bands: inBands(groups, voters),
  };
}

export function effectiveVotes(
  { costs, profile }: Contest,
  project: number,
  price: Ratio,
): Fraction {
  if (price.numerator === 0n)
    return Fraction.of(profile.supporters[project].score, profile.levelScale);
  return Fraction.of(costs[project] * price.denominator, price.numerator * profile.levelScale);
}

function inBands(groups: Band[], voters: number): Band[] {
  const count = Math.min(BANDS, voters);
  const sums = Array.from({ length: count }, () => ({ voters: 0, balance: 0, payment: 0 }));
  let placed = 0;
  for (const group of groups.sort((a, b) => a.balance - b.balance || a.payment - b.payment)) {
    for (let left = group.voters; left > 0;) {
      const band = Math.floor((placed * count) / voters);
      const taken = Math.min(left, Math.ceil(((band + 1) * voters) / count) - placed);
      sums[band].voters += taken;
      sums[band].balance += taken * group.balance;
      sums[band].payment += taken * group.payment;
      placed += taken;
      left -= taken;
    }
  }
  return sums.map((sum) => ({
    voters: sum.voters,
    balance: sum.balance / sum.voters,
    payment: sum.payment / sum.voters,
  }));
}
