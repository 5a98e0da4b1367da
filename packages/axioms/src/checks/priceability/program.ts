import { approximateRatio } from '@pb/model/kit';
import { Program } from '@pb/solver';
import { beneficiariesOf, type Subject, votersIn } from '../subject.js';

/** Voters who benefit from the same projects, and so may as well pay alike. */
export interface Bloc {
  readonly groups: number[];
  readonly projects: readonly number[];
}

/**
 * Definition 9 as a linear program, with money in units of `unit`. It maximises the margin t in
 * C5: each loser's supporters keep at most (1 − t) of its cost. The outcome is priceable if t ≥ 0.
 */
export interface PriceProgram {
  readonly program: Program;
  readonly unit: { readonly numerator: bigint; readonly denominator: bigint };
  readonly margin: number;
  /** For each bloc, the variable of what one of its voters pays for each winner. */
  readonly blocs: readonly (Bloc & { readonly pays: ReadonlyMap<number, number> })[];
  /** The row of C3 for each winner and of C5 for each loser. */
  readonly rowOf: ReadonlyMap<number, number>;
}

function blocsOf({ contest, winners, losers }: Subject): Bloc[] {
  const lists = Array.from(contest.profile.weights, (): number[] => []);
  for (const project of [...winners, ...losers]) {
    for (const group of beneficiariesOf(contest, project)) lists[group].push(project);
  }
  const blocs = new Map<string, Bloc>();
  lists.forEach((projects, group) => {
    const bloc = blocs.get(projects.join()) ?? { groups: [], projects };
    bloc.groups.push(group);
    blocs.set(projects.join(), bloc);
  });
  return [...blocs.values()];
}

export function priceProgram(subject: Subject): PriceProgram {
  const { contest, winners, losers } = subject;
  const { budget, costs, election } = contest;
  const largest = [...winners].reduce(
    (most, c) => (costs[c] > most ? costs[c] : most),
    budget > 0n ? budget : 1n,
  );
  const unit = { numerator: largest, denominator: BigInt(election.voters.count) };
  // A cost far above all the money there is can never bind, and would only upset the solver.
  const money = (amount: bigint): number =>
    Math.min(approximateRatio(amount * unit.denominator, largest), 1e14);
  const program = new Program();
  const share = program.addVariable({ min: approximateRatio(budget, largest) });
  const margin = program.addVariable({ gain: 1, min: -Infinity, max: 0.01 });
  const terms = new Map(
    [...winners, ...losers].map((project): [number, [number, number][]] => [project, []]),
  );

  const blocs = blocsOf(subject).map((bloc) => {
    const voters = votersIn(contest, bloc.groups);
    const kept = program.addVariable();
    const pays = new Map(
      bloc.projects.filter((c) => winners.has(c)).map((c) => [c, program.addVariable()]),
    );
    const parts = [kept, ...pays.values()].map((variable): [number, number] => [variable, 1]);
    program.addRow({ terms: [...parts, [share, -1]], min: 0, max: 0 });
    for (const project of bloc.projects)
      terms.get(project)?.push([pays.get(project) ?? kept, voters]);
    return { ...bloc, pays };
  });
  const rows = [...terms].map(([project, sum]): [number, number] => {
    const cost = money(costs[project]);
    // The floor on the margin's weight keeps the program feasible when a loser costs nothing.
    const row = winners.has(project)
      ? { terms: sum, min: cost, max: cost }
      : { terms: [...sum, [margin, Math.max(cost, 1e-3)] as const], max: cost };
    return [project, program.addRow(row)];
  });
  return { program, unit, margin, blocs, rowOf: new Map(rows) };
}
