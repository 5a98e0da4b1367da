import { type Election, InputError } from '@pb/model';
import { quote } from '@pb/model/kit';
import { type Section, sectionNamed, SECTIONS } from '../format.js';
import { escapeCell } from './escape.js';
import { plainVoteLines } from './plain-votes.js';
import { pabulibTables, type WriteOptions } from './tables.js';

const BLOCK_LINES = 2000;

/** The election as the text of a `.pb` file, with all its metadata and attributes. */
export function writePabulib(election: Election, options: WriteOptions = {}): string {
  const clash = Object.entries(election.meta).find(([key, value]) => !value && sectionNamed(key));
  if (clash) throw new InputError(`the empty META key ${quote(clash[0])} would read as a section`);
  const tables = pabulibTables(election, options);
  const lines = plainVoteLines(election);
  if (lines === undefined) return textOf(tables);
  const [header] = tables.VOTES;
  return textOf({ ...tables, VOTES: [header] }) + lines;
}

export function textOf(tables: Record<Section, Iterable<readonly string[]>>): string {
  // Lines that are joined early die young, which spares the garbage collector a million strings.
  const blocks: string[] = [];
  for (const section of SECTIONS) {
    let lines: string[] = [section];
    for (const row of tables[section]) {
      if (lines.length === BLOCK_LINES) {
        blocks.push(lines.join('\n'));
        lines = [];
      }
      lines.push(pabulibRow(row));
    }
    blocks.push(lines.join('\n'));
  }
  return [...blocks, ''].join('\n');
}

export function pabulibRow(cells: readonly string[]): string {
  return cells.map(escapeCell).join(';');
}
