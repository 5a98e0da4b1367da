import { Fraction } from '@pb/model';
import { type Contest, levelsOf } from '@pb/model/kit';

/** Voters of one step who support the same new projects. Money is in the contest's units × n. */
interface Payer {
  readonly projects: readonly number[];
  readonly groups: number[];
  voters: bigint;
  spare: bigint;
  readonly paid: Map<number, bigint>;
}

/** A payer gives more to a project, out of spare money or out of what it gave to another. */
interface Transfer {
  readonly payer: Payer;
  readonly to: number;
  readonly from?: number;
}

/**
 * Lemma 2: the voters of a step pay for its projects out of their own shares, each only for what
 * they support. It is a maximum flow, which by Lemma 1 covers every cost.
 *
 * @returns For each group, what each of its voters pays for each project.
 */
export function payForStep(
  contest: Contest,
  groups: readonly number[],
  projects: readonly number[],
): Map<number, Map<number, Fraction>> {
  const voterCount = BigInt(contest.election.voters.count);
  const payers = payersOf(contest, groups, projects);
  const payersFor = new Map(
    projects.map((c) => [c, payers.filter((payer) => payer.projects.includes(c))]),
  );
  const available = ({ payer, from }: Transfer): bigint =>
    from === undefined ? payer.spare : (payer.paid.get(from) ?? 0n);

  for (const project of projects) {
    for (let missing = contest.costs[project] * voterCount; missing > 0n;) {
      const path = shortestPath(project, payersFor);
      const amount = path.map(available).reduce((a, b) => (a < b ? a : b), missing);
      for (const transfer of path) {
        const { payer, to, from } = transfer;
        if (from === undefined) payer.spare -= amount;
        else payer.paid.set(from, available(transfer) - amount);
        payer.paid.set(to, (payer.paid.get(to) ?? 0n) + amount);
      }
      missing -= amount;
    }
  }

  const payments = new Map<number, Map<number, Fraction>>();
  for (const { paid, voters, groups: members } of payers) {
    const scale = voters * voterCount * contest.moneyScale;
    const each = new Map(
      [...paid].map(([project, amount]) => [project, Fraction.of(amount, scale)]),
    );
    for (const group of members) payments.set(group, each);
  }
  return payments;
}

/** Those with the fewest choices first, and in no way by the order of the ballots. */
function payersOf(
  contest: Contest,
  groups: readonly number[],
  projects: readonly number[],
): Payer[] {
  const byKey = new Map<string, Payer>();
  for (const group of groups) {
    const levels = levelsOf(contest.profile, group);
    const supported = projects.filter((project) => levels.has(project));
    const key = supported.join();
    const payer: Payer = byKey.get(key) ?? {
      projects: supported,
      groups: [],
      voters: 0n,
      spare: 0n,
      paid: new Map(),
    };
    byKey.set(key, payer);
    payer.groups.push(group);
    payer.voters += BigInt(contest.profile.weights[group]);
    payer.spare = payer.voters * contest.budget;
  }
  return [...byKey]
    .sort(
      ([a, first], [b, second]) =>
        first.projects.length - second.projects.length || (a < b ? -1 : 1),
    )
    .map(([, payer]) => payer);
}

function shortestPath(
  project: number,
  payersFor: ReadonlyMap<number, readonly Payer[]>,
): Transfer[] {
  // A map also visits the entries that are added during the walk, which makes it a queue.
  const paths = new Map<number, Transfer[]>([[project, []]]);
  for (const [to, path] of paths) {
    const payers = payersFor.get(to) ?? [];
    const rich = payers.find((payer) => payer.spare > 0n);
    if (rich) return [...path, { payer: rich, to }];
    for (const payer of payers) {
      for (const [from, amount] of payer.paid) {
        if (amount > 0n && !paths.has(from)) paths.set(from, [...path, { payer, to, from }]);
      }
    }
  }
  throw new Error('Lemma 1 rules out a step whose voters cannot pay for it');
}
