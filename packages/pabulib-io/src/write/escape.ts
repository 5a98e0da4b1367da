/** The cell as a `.pb` file holds it: quoted if it must be. */
export function escapeCell(cell: string): string {
  return /[;"\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
