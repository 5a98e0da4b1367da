import { columnOfLetter, Grid } from './grid.js';

/**
 * A cell that is merged over several rows shows its value beside each of them, so each gets it. One that
 * is merged over columns stays in the first.
 *
 * @param ranges As in `A2:A4`.
 */
export function withMergedCells(grid: Grid, ranges: readonly string[]): Grid {
  const tall = ranges.flatMap((range) => {
    const [, letters, from, to] = /^([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)$/.exec(range) ?? [];
    return Number(to) > Number(from)
      ? { column: columnOfLetter(letters), from: Number(from), to: Number(to) }
      : [];
  });
  if (tall.length === 0) return grid;
  tall.sort((a, b) => b.from - a.from);
  const filled = new Grid(grid.file);
  /** By column: the row that holds the value, and the last line that shows it. */
  const open = new Map<number, { row: number; to: number }>();
  for (let row = 0; row < grid.rowCount; row++) {
    const line = grid.line(row);
    for (let next; (next = tall.at(-1)) && next.from <= line; tall.pop())
      if (next.from === line && !grid.isBlank(row, next.column))
        open.set(next.column, { row, to: next.to });
    for (const [column, { to }] of open) if (to < line) open.delete(column);
    const width = Math.max(grid.filled(row), ...[...open.keys()].map((column) => column + 1));
    for (let column = 0; column < width; column++) {
      const from = open.get(column)?.row ?? row;
      filled.addText(grid.raw(from, column), grid.kind(from, column));
    }
    filled.endRow(line);
  }
  for (const row of grid.hidden) filled.hidden.add(row);
  filled.hiddenColumns.push(...grid.hiddenColumns);
  filled.blankRows = grid.blankRows;
  return filled;
}
