import { Fraction } from '@pb/model';

/**
 * Whether some x ≥ 0 has A·x ≤ b, where each row is A's followed by b's entry. It is the dual
 * simplex method on fractions without an objective, with Bland's rule against cycling.
 */
export function hasSolution(rows: readonly (readonly Fraction[])[]): boolean {
  const width = rows[0].length - 1;
  let tableau = rows.map((row, r) => [
    ...row.slice(0, width),
    ...rows.map((_, s) => Fraction.of(Number(r === s))),
    row[width],
  ]);
  const basis = rows.map((_, r) => width + r);
  const last = width + rows.length;
  for (;;) {
    const [r] = [...basis.keys()]
      .filter((k) => tableau[k][last].sign < 0)
      .sort((a, b) => basis[a] - basis[b]);
    if (r === undefined) return true;
    const column = tableau[r].findIndex(({ sign }) => sign < 0);
    if (column === last) return false;
    const pivot = tableau[r].map((entry) => entry.dividedBy(tableau[r][column]));
    tableau = tableau.map((row, k) =>
      k === r ? pivot : row.map((entry, j) => entry.minus(row[column].times(pivot[j]))),
    );
    basis[r] = column;
  }
}
