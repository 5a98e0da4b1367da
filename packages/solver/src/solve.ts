import type { SearchControls } from '@pb/model';
import { Deadline } from '@pb/model/kit';
import type { Highs, ModelData } from 'highs';
import { loadHighs } from './load.js';
import type { Program } from './program.js';

export interface SolveOptions extends SearchControls {
  /** Values of some variables in a known solution. */
  readonly start?: ReadonlyMap<number, number>;
  /** Solve a linear program by a first-order method: far faster if it is large, but less precise. */
  readonly firstOrder?: boolean;
}

/** What the solver says, in doubles and within its tolerances. Callers recheck it exactly. */
export interface Solution {
  /** `stopped`: by the time limit, or by trouble with the numbers. */
  readonly status: 'optimal' | 'infeasible' | 'stopped';
  /** The best solution found, by variable. */
  readonly values?: Float64Array;
  /** The multipliers of the rows, for a linear program that was solved. */
  readonly duals?: Float64Array;
  /** No solution has a greater objective. */
  readonly bound: number;
}

const FEASIBLE = 2;

/** Maximises a program. The solver is loaded on the first call. */
export async function solve(program: Program, options: SolveOptions = {}): Promise<Solution> {
  const deadline = new Deadline(options);
  const highs = await loadHighs();
  if (deadline.secondsLeft === 0) return { status: 'stopped', bound: Infinity };
  const { callbackType, modelStatus: statuses } = highs.constants;
  const isInteger = program.variables.some((variable) => variable.isInteger);

  return highs.withModel(modelOf(program, highs), (model): Solution => {
    model.options.set({
      output_flag: false,
      // By default HiGHS stops within 0.01% of the optimum.
      mip_rel_gap: 0,
      mip_abs_gap: 0,
      time_limit: Math.min(Math.max(deadline.secondsLeft, 1e-3), 1e9),
      ...(options.firstOrder && { solver: 'pdlp', presolve: 'off' }),
    });
    if (options.start)
      model.setSolution({
        indices: [...options.start.keys()],
        values: [...options.start.values()],
      });
    const watch = (event: { interrupt(): void }): undefined => {
      if (options.signal?.aborted || deadline.secondsLeft === 0) event.interrupt();
      else
        deadline.pulse(() => ({ message: `solving, ${Math.ceil(deadline.secondsLeft)} s left` }));
    };
    const { modelStatus } = model.run({
      [callbackType.mipInterrupt]: watch,
      [callbackType.simplexInterrupt]: watch,
    });
    options.signal?.throwIfAborted();

    if (modelStatus === statuses.infeasible) return { status: 'infeasible', bound: -Infinity };
    const isOptimal = modelStatus === statuses.optimal;
    const solution =
      model.info.get('primal_solution_status') === FEASIBLE ? model.getSolution() : undefined;
    const bound = isOptimal
      ? model.getObjectiveValue()
      : isInteger
        ? Number(model.info.get('mip_dual_bound'))
        : Infinity;
    return {
      status: isOptimal ? 'optimal' : 'stopped',
      values: solution?.colValue,
      duals: isOptimal && !isInteger ? solution?.rowDual : undefined,
      bound: Number.isFinite(bound) ? bound : Infinity,
    };
  });
}

function modelOf({ variables, rows }: Program, highs: Highs): ModelData {
  const { objectiveSense, variableType } = highs.constants;
  const size = { numCols: variables.length, numRows: rows.length };
  const terms = rows.flatMap((row) => row.terms);
  const starts = [0];
  for (const row of rows) starts.push(starts[starts.length - 1] + row.terms.length);
  return {
    ...size,
    sense: objectiveSense.maximize,
    colCost: variables.map(({ gain = 0 }) => gain),
    colLower: variables.map(({ min = 0 }) => min),
    colUpper: variables.map(({ max = Infinity }) => max),
    rowLower: rows.map(({ min = -Infinity }) => min),
    rowUpper: rows.map(({ max = Infinity }) => max),
    matrix: {
      ...size,
      format: 'csr',
      starts,
      indices: terms.map(([variable]) => variable),
      values: terms.map(([, coefficient]) => coefficient),
    },
    integrality: variables.map(({ isInteger }) =>
      isInteger ? variableType.integer : variableType.continuous,
    ),
  };
}
