import type { SearchControls } from '@pb/model';
import { approximateRatio } from '@pb/model/kit';
import { Program, solve } from '@pb/solver';
import type { Subject } from '../../subject.js';
import { type Bloc, type Proposal, unitOf } from './blocs.js';

export interface Solved {
  readonly proposal: Proposal;
  readonly margin: number;
  /** By project: the multiplier of C3 for a winner, and of C5 for a loser. */
  readonly weights: ReadonlyMap<number, number>;
}

/**
 * Solves Definition 9 as a linear program in doubles. It maximises the margin t in C5: each loser's
 * supporters keep at most (1 − t) of its cost. The outcome is priceable if t ≥ 0.
 *
 * @param isStable A voter then offers a loser the greater of what they keep and their largest payment.
 */
export async function solveProgram(
  subject: Subject,
  blocs: readonly Bloc[],
  controls: SearchControls,
  isStable = false,
): Promise<Solved | undefined> {
  const { contest, winners, losers } = subject;
  const { budget, costs, election } = contest;
  const unit = unitOf(subject);
  const program = new Program();
  const share = program.addVariable({ min: approximateRatio(budget, unit) });
  const margin = program.addVariable({ gain: 1, min: -Infinity, max: 0.01 });
  const terms = new Map(
    [...winners, ...losers].map((project): [number, [number, number][]] => [project, []]),
  );

  const payments = blocs.map((bloc) => {
    const kept = program.addVariable();
    const pays = bloc.winners.map(() => program.addVariable());
    const parts = [kept, ...pays].map((variable): [number, number] => [variable, 1]);
    program.addRow({ terms: [...parts, [share, -1]], min: 0, max: 0 });
    bloc.winners.forEach((project, k) => terms.get(project)?.push([pays[k], bloc.voters]));
    const offered =
      isStable && pays.length > 0 && bloc.losers.length > 0 ? program.addVariable() : kept;
    for (const part of offered === kept ? [] : [kept, ...pays])
      program.addRow({
        terms: [
          [part, 1],
          [offered, -1],
        ],
        max: 0,
      });
    for (const project of bloc.losers) terms.get(project)?.push([offered, bloc.voters]);
    return pays;
  });
  const rows = [...terms].map(([project, sum]): [number, number] => {
    // A cost far above all the money there is can never bind, and would only upset the solver.
    const cost = Math.min(
      approximateRatio(costs[project] * BigInt(election.voters.count), unit),
      1e14,
    );
    // The floor on the margin's weight keeps the program feasible when a loser costs nothing.
    const row = winners.has(project)
      ? { terms: sum, min: cost, max: cost }
      : { terms: [...sum, [margin, Math.max(cost, 1e-3)] as const], max: cost };
    return [project, program.addRow(row)];
  });

  const { values, duals } = await solve(program, controls);
  if (!values || !duals) return undefined;
  return {
    proposal: {
      parts: payments.map((pays) => pays.map((own) => values[own])),
      share: values[share],
    },
    margin: values[margin],
    weights: new Map(rows.map(([project, row]) => [project, duals[row]])),
  };
}
