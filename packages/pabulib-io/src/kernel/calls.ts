// What `plain-rows.ts` asks of the kernel.
import { Layout, Scanner } from './scanner.js';
import { TextTable } from './text-table.js';

export function newLayout(
  separator: i32,
  columns: i32,
  idAt: i32,
  voteAt: i32,
  pointsAt: i32,
  longestBallot: i32,
): Layout {
  return new Layout(separator, columns, idAt, voteAt, pointsAt, longestBallot);
}

export function newTextTable(slots: Int32Array, bytes: Uint8Array, offsets: Int32Array): TextTable {
  return new TextTable(slots, bytes, offsets);
}

export function newScanner(
  layout: Layout,
  projects: TextTable,
  projectCount: i32,
  windowBytes: i32,
): Scanner {
  return new Scanner(layout, projects, projectCount, windowBytes);
}

export function windowOf(scanner: Scanner): Uint8Array {
  return scanner.window;
}

export function codeOfPoints(scanner: Scanner): Int32Array {
  return scanner.codeOfPoints;
}

export function foundBy(scanner: Scanner, kind: i32): Int32Array {
  return scanner.found[kind];
}

export function moveWindow(scanner: Scanner, start: i32, length: i32): void {
  scanner.moveWindow(start, length);
}

export function scan(scanner: Scanner, offset: i32, line: i32, earlier: i32, most: i32): i32 {
  return scanner.scan(offset, line, earlier, most);
}

export function idsRise(scanner: Scanner): boolean {
  return scanner.idsRise;
}

export function namedOf(scanner: Scanner): Int32Array {
  return scanner.named;
}

export function longestOf(scanner: Scanner): i32 {
  return scanner.longest;
}

export function shortestOf(scanner: Scanner): i32 {
  return scanner.shortest;
}
