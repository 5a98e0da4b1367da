// The first phase of the simplex method, in integers.
import { Fraction } from '@pb/model';
import { compareIntegers, gcd, Pace, type Search } from '@pb/model/kit';

/** Σ coefficient × variable ≤ bound, or = bound. */
export interface Constraint {
  readonly terms: ReadonlyMap<number, bigint>;
  readonly bound: bigint;
  readonly isEquation: boolean;
}

/**
 * Values of at least 0 that meet all constraints, or else a multiplier for each constraint under which
 * they add up to a contradiction (Farkas' lemma).
 */
export type Feasibility = { readonly values: Fraction[] } | { readonly multipliers: bigint[] };

/** A sum of multiples of the constraints. Its bound is the term `BOUND`. */
type Row = Map<number, bigint>;

const BOUND = -1;

const at = (row: Row, column: number): bigint => row.get(column) ?? 0n;

export function* solveExactly(
  constraints: readonly Constraint[],
  variables: number,
): Search<Feasibility> {
  // Each constraint has a column of its own after the variables: its slack, which an equation may not use.
  const mayEnter = (column: number): boolean =>
    column >= 0 && (column < variables || !constraints[column - variables].isEquation);
  // A row that its slack cannot meet gets an artificial variable, which has a negative number and no column.
  const basis = constraints.map(({ bound, isEquation }, r) =>
    isEquation || bound < 0n ? -1 - r : variables + r,
  );
  const rows = constraints.map(({ terms, bound }, r): Row => {
    const all: [number, bigint][] = [...terms, [variables + r, 1n], [BOUND, bound]];
    return new Map(all.map(([column, value]) => [column, bound < 0n ? -value : value]));
  });
  const shortfall: Row = new Map();
  for (const row of rows.filter((_, r) => basis[r] < 0))
    for (const [column, value] of row) shortfall.set(column, at(shortfall, column) + value);

  const pace = new Pace();
  for (let isStalled = false; at(shortfall, BOUND) > 0n;) {
    const gains = [...shortfall].filter(([column, value]) => value > 0n && mayEnter(column));
    if (gains.length === 0)
      return { multipliers: constraints.map((_, r) => -at(shortfall, variables + r)) };
    // Bland's rule, which cannot cycle, is used while nothing is gained.
    const [column] = gains.reduce((a, b) => ((isStalled ? b[0] < a[0] : b[1] > a[1]) ? b : a));
    const order = (r: number, s: number): number =>
      compareIntegers(
        at(rows[r], BOUND) * at(rows[s], column),
        at(rows[s], BOUND) * at(rows[r], column),
      ) || basis[r] - basis[s];
    const leaving = [...rows.keys()]
      .filter((r) => at(rows[r], column) > 0n)
      .reduce((r, s) => (order(s, r) < 0 ? s : r));
    const pivot = rows[leaving];
    for (const row of [...rows, shortfall]) {
      if (row === pivot || at(row, column) === 0n) continue;
      eliminate(row, pivot, column);
      if (pace.isDue(200 * row.size)) yield;
    }
    basis[leaving] = column;
    isStalled = at(pivot, BOUND) === 0n;
  }
  const values = new Array<Fraction>(variables).fill(Fraction.ZERO);
  basis.forEach((column, r) => {
    if (column >= 0 && column < variables)
      values[column] = Fraction.of(at(rows[r], BOUND), at(rows[r], column));
  });
  return { values };
}

function eliminate(row: Row, pivot: Row, column: number): void {
  const common = gcd(at(row, column), at(pivot, column));
  const [own, other] = [at(pivot, column) / common, at(row, column) / common];
  if (own !== 1n) for (const [key, value] of row) row.set(key, value * own);
  for (const [key, value] of pivot) {
    const sum = at(row, key) - value * other;
    if (sum === 0n) row.delete(key);
    else row.set(key, sum);
  }
  let divisor = 0n;
  for (const value of row.values()) if ((divisor = gcd(value, divisor)) === 1n) return;
  if (divisor > 0n) for (const [key, value] of row) row.set(key, value / divisor);
}
