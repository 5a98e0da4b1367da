import { columnOfLetter, Grid } from './grid.js';

interface Range {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/**
 * A cell that is merged over several rows shows its value beside each of them, so each gets it. One that
 * is merged over columns stays in the first, and hides whatever the others still hold.
 *
 * @param references As in `A2:A4`.
 */
export function withMergedCells(grid: Grid, references: readonly string[]): Grid {
  const ranges = references.flatMap((reference): Range[] => {
    const [, left, top, right, bottom] =
      /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
    return left
      ? [{ left: columnOfLetter(left), right: columnOfLetter(right), top: +top, bottom: +bottom }]
      : [];
  });
  if (ranges.length === 0) return grid;
  ranges.sort((a, b) => b.top - a.top);
  const filled = new Grid(grid.file);
  /** By their first column: the ranges that reach this line, each with the row of its value if it has one. */
  const open = new Map<number, Range & { row?: number }>();
  for (let row = 0; row < grid.rowCount; row++) {
    const line = grid.line(row);
    for (let next; (next = ranges.at(-1)) && next.top <= line; ranges.pop())
      open.set(next.left, { ...next, row: next.top === line ? row : undefined });
    let width = grid.filled(row);
    for (const [left, range] of open) {
      if (range.bottom < line) open.delete(left);
      else if (range.row !== undefined && !grid.isBlank(range.row, left))
        width = Math.max(width, left + 1);
    }
    for (let column = 0, covered = -1; column < width; column++) {
      const range = open.get(column);
      const from = range ? range.row : column <= covered ? undefined : row;
      covered = range?.right ?? covered;
      if (from === undefined) filled.addText('');
      else filled.addText(grid.raw(from, column), grid.kind(from, column));
    }
    // A row with nothing but covered cells is kept, so that the others keep their places.
    if (!filled.endRow(line)) {
      for (const cell of grid.texts(row)) filled.addText(cell);
      filled.endRow(line);
    }
  }
  return filled.shownAs(grid);
}
