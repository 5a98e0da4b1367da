import { Pace, type Search } from '@pb/model/kit';

/** Solves (matrix + diagonal) x = right by Cholesky's method. The matrix is symmetric, and by rows. */
export function* solveSymmetric(
  matrix: Float64Array,
  diagonal: readonly number[],
  right: readonly number[],
): Search<number[]> {
  const size = right.length;
  const lower = matrix.slice();
  const x = [...right];
  const pace = new Pace();
  for (let row = 0; row < size; row++) {
    factorRow(lower, size, row, diagonal[row]);
    for (let k = 0; k < row; k++) x[row] -= lower[row * size + k] * x[k];
    x[row] /= lower[row * size + row];
    if (pace.isDue((row * row) / 4)) yield;
  }
  for (let row = size - 1; row >= 0; row--) {
    x[row] /= lower[row * size + row];
    for (let k = 0; k < row; k++) x[k] -= lower[row * size + k] * x[row];
  }
  return x;
}

function factorRow(lower: Float64Array, size: number, row: number, added: number): void {
  const start = row * size;
  for (let column = 0; column <= row; column++) {
    const other = column * size;
    let rest = lower[start + column];
    for (let k = 0; k < column; k++) rest -= lower[start + k] * lower[other + k];
    lower[start + column] =
      column < row ? rest / lower[other + column] : Math.sqrt(Math.max(rest, 0) + added);
  }
}
