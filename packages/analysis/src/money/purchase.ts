import { Fraction, type PaidRound, projectIndex } from '@pb/model';
import type { Band, Payers, Purchase } from '../explanation.js';
import type { Charge, Replay } from './replay.js';
import { rhoOf } from './scale.js';

const BANDS = 40;

/** Who pays how much in a round. */
export function purchaseOf(
  replay: Replay,
  round: PaidRound,
  position: number,
  { supporters, helpers }: { supporters: readonly Charge[]; helpers: readonly Charge[] },
  rivals: Purchase['rivals'],
): Purchase {
  const { contest, scale } = replay;
  const { weights, levelScale } = contest.profile;
  const project = projectIndex(contest.election, round.project);
  const votersIn = (charges: readonly Charge[]): number =>
    charges.reduce((sum, { group }) => sum + weights[group], 0);
  const payersOf = (charges: readonly Charge[]): Payers => ({
    voters: votersIn(charges),
    total: scale.money(totalOf(charges, weights)),
  });
  const isFree = contest.costs[project] === 0n;
  const inFull = supporters.filter(({ payment, due }) => payment === due && (isFree || due > 0n));
  const short = supporters.filter(({ payment, due }) => payment !== due && payment > 0n);
  const notAsked = votersIn(
    supporters.filter(({ due, balance }) => due === 0n && balance > 0n && !isFree),
  );
  const [paidInFull, paidAllTheyHad] = [payersOf(inFull), payersOf(short)];
  const payers = paidInFull.voters + paidAllTheyHad.voters;
  const { voters, score } = contest.profile.supporters[project];

  const rho = rhoOf(round);
  const price = rho
    ? rho.times(Fraction.of(contest.factors[project] * levelScale, contest.utilityScale))
    : round.rho && 'position' in round.rho
      ? round.rho.payment
      : paidInFull.total.plus(paidAllTheyHad.total).dividedBy(Fraction.of(payers || 1));
  const rough = scale.roughIn(position);
  const groups = supporters.map(({ group, balance, payment }) => ({
    voters: weights[group],
    balance: rough(balance),
    payment: rough(payment),
  }));
  return {
    price,
    paidInFull,
    paidAllTheyHad,
    hadNothing: voters - payers - notAsked,
    ...(notAsked > 0 && { notAsked }),
    ...(helpers.length > 0 && { helpers: payersOf(helpers) }),
    bands: inBands(groups, voters),
    effectiveVotes:
      price.sign === 0
        ? Fraction.of(score, levelScale)
        : Fraction.of(contest.costs[project], contest.moneyScale).dividedBy(price),
    rivals,
  };
}

export function totalOf(charges: readonly Charge[], weights: Int32Array): bigint {
  // Most pay the same, so they are counted first and multiplied once.
  const usual = usualPayment(charges);
  let [total, usualPayers] = [0n, 0];
  for (const { group, payment } of charges) {
    if (payment === usual) usualPayers += weights[group];
    else if (payment > 0n)
      total += weights[group] === 1 ? payment : BigInt(weights[group]) * payment;
  }
  return total + BigInt(usualPayers) * usual;
}

export function usualPayment(charges: readonly Charge[]): bigint {
  return charges.find(({ payment, due }) => payment === due)?.payment ?? 0n;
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
