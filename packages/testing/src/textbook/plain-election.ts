import { ballotOf, type Election, Fraction, type RuleOptions, toFraction } from '@pb/model';

/** An election as section 2 has it: no merging, no scaling, a utility for every voter and project. */
export interface PlainElection {
  readonly ids: readonly string[];
  /** N and C, as positions. */
  readonly voters: readonly number[];
  readonly projects: readonly number[];
  readonly budget: Fraction;
  readonly costs: readonly Fraction[];
  /** By voter, then project. */
  readonly points: readonly (readonly Fraction[])[];
  readonly utilities: readonly (readonly Fraction[])[];
  /** The projects that may be funded, in the order of the default tie-break. */
  readonly candidates: readonly number[];
  readonly exclusive: readonly (readonly number[])[];
  readonly caps?: readonly { readonly projects: readonly number[]; readonly amount: Fraction }[];
}

/** The state of a textbook rule. */
export interface Run {
  readonly winners: readonly number[];
  readonly balances: readonly Fraction[];
  /** Each round's least value (ρ, a levy or a time), all who had it, and each voter's payment. */
  readonly rounds: readonly {
    readonly value: Fraction;
    readonly tied: readonly number[];
    readonly payments: readonly Fraction[];
  }[];
}

export function plainElection(
  election: Election,
  utility: 'cost' | 'points' | 'approval' = 'cost',
  exclusive: readonly (readonly string[])[] = [],
  {
    minScore = 0,
    minSupporters = 0,
    minVoterPart = 0,
    minSupportForCost = 0,
    caps = [],
  }: RuleOptions = {},
): PlainElection {
  const ids = election.projects.map(({ id }) => id);
  const voters = Array.from({ length: election.voters.count }, (_, i) => i);
  const costs = election.projects.map(({ cost }) => toFraction(cost));
  const given = voters.map((i) => {
    const ballot = ballotOf(election, i);
    return ids.map((id) => ballot.find(({ project }) => project === id)?.points ?? Fraction.ZERO);
  });
  const points =
    utility === 'approval' ? given.map((row) => row.map(({ sign }) => Fraction.of(sign))) : given;
  const support = ids.map((_, c) => voters.filter((i) => points[i][c].sign > 0).length);
  const budget = toFraction(election.budget);
  const reaches = (value: Fraction, least: Fraction): boolean => value.compare(least) >= 0;
  const part = (c: number): Fraction => Fraction.of(support[c], voters.length);
  return {
    ids,
    voters,
    projects: [...ids.keys()],
    budget,
    costs,
    points,
    utilities: points.map((row) => row.map((p, c) => (utility === 'cost' ? p.times(costs[c]) : p))),
    candidates: [...ids.keys()]
      .filter((c) => support[c] > 0 && !election.projects[c].withdrawn)
      .filter((c) => reaches(Fraction.of(support[c]), toFraction(minSupporters)))
      .filter((c) => reaches(part(c), toFraction(minVoterPart)))
      .filter((c) => reaches(part(c).times(budget), toFraction(minSupportForCost).times(costs[c])))
      .filter((c) =>
        caps.every(
          ({ projects, amount }) =>
            !projects.includes(ids[c]) || reaches(toFraction(amount), costs[c]),
        ),
      )
      .filter((c) => Fraction.sum(given.map((row) => row[c])).compare(toFraction(minScore)) >= 0)
      .sort((a, b) => costs[a].compare(costs[b]) || support[b] - support[a] || a - b),
    exclusive: exclusive.map((group) => group.map((id) => ids.indexOf(id))),
    caps: caps.map(({ projects, amount }) => ({
      projects: projects.map((id) => ids.indexOf(id)),
      amount: toFraction(amount),
    })),
  };
}

export function costOf({ costs }: PlainElection, projects: readonly number[]): Fraction {
  return Fraction.sum(projects.map((c) => costs[c]));
}

export function isFeasible(election: PlainElection, projects: readonly number[]): boolean {
  return costOf(election, projects).compare(election.budget) <= 0;
}

/** @param on Only the caps on this project count. */
export function keepsCaps(
  election: PlainElection,
  projects: readonly number[],
  on?: number,
): boolean {
  return (election.caps ?? []).every(
    (cap) =>
      (on !== undefined && !cap.projects.includes(on)) ||
      costOf(
        election,
        cap.projects.filter((c) => projects.includes(c)),
      ).compare(cap.amount) <= 0,
  );
}

/** The candidates that are neither funded nor shut out by the winners. */
export function remaining(election: PlainElection, winners: readonly number[]): number[] {
  const closed = election.exclusive
    .filter((group) => group.some((c) => winners.includes(c)))
    .flat();
  return election.candidates.filter(
    (c) =>
      !winners.includes(c) &&
      !closed.includes(c) &&
      (election.costs[c].sign === 0 || keepsCaps(election, [...winners, c], c)),
  );
}

export function fitting(election: PlainElection, winners: readonly number[]): number[] {
  return remaining(election, winners).filter((c) => isFeasible(election, [...winners, c]));
}

export function startWith({ voters }: PlainElection, share: Fraction): Run {
  return { winners: [], balances: voters.map(() => share), rounds: [] };
}

export function equalShare({ budget, voters }: PlainElection): Fraction {
  return budget.dividedBy(Fraction.of(voters.length));
}

/** The projects with the least value, in their given order. Those without a value are passed over. */
export function least(
  projects: readonly number[],
  valueOf: (project: number) => Fraction | undefined,
): { value: Fraction; tied: number[] } | undefined {
  const values = projects.map(valueOf);
  const known = values.filter((value) => value !== undefined);
  if (known.length === 0) return undefined;
  const value = known.reduce((a, b) => Fraction.min(a, b));
  return { value, tied: projects.filter((_, k) => values[k]?.equals(value)) };
}

/** Funds the first of a round's tied projects with its payments. */
export function afterRound(run: Run, round: Run['rounds'][number]): Run {
  return {
    winners: [...run.winners, round.tied[0]],
    balances: run.balances.map((balance, i) => balance.minus(round.payments[i])),
    rounds: [...run.rounds, round],
  };
}
