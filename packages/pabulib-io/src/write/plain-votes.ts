import type { Election } from '@pb/model';
import { statesPoints } from '@pb/model/kit';
import { decode } from '../text/rows.js';
import { escapeCell } from './escape.js';

const LINE_FEED = 10;
const COMMA = 44;
const SEMICOLON = 59;
const BLOCK_BYTES = 2 ** 16;
const encoder = new TextEncoder();

/**
 * The lines of VOTES below its header, made as bytes so that no vote takes a string. It is undefined
 * if a list needs quotes or something cannot be written. The rows of `tables.ts`, its twin, then decide.
 */
export function plainVoteLines({
  voters,
  ballots,
  projects,
  ballotType,
}: Election): string | undefined {
  const { offsets, pointCodes, pointValues } = ballots;
  const decimals = pointValues.map((points) => points.toDecimal());
  const hasPoints = statesPoints(ballotType);
  if (projects.some(({ id }) => escapeCell(id) !== id)) return undefined;
  if (hasPoints && (!pointCodes || decimals.includes(undefined))) return undefined;
  const ids = projects.map(({ id }) => encoder.encode(id));
  const points = decimals.map((decimal) => encoder.encode(decimal));
  const lines = new Lines();
  for (let voter = 0; voter < voters.count; voter++) {
    const id = voters.id(voter);
    if (id !== id.trim()) return undefined;
    lines.addCell(id);
    lines.addList(ids, ballots.projects, offsets[voter], offsets[voter + 1]);
    if (hasPoints && pointCodes)
      lines.addList(points, pointCodes, offsets[voter], offsets[voter + 1]);
    for (const column of voters.columns) lines.addCell(voters.attribute(voter, column));
    lines.endLine();
  }
  return lines.text();
}

/** Each cell is followed by a semicolon, and the last of a line becomes its end. */
class Lines {
  private readonly blocks: string[] = [];
  private bytes = new Uint8Array(2 * BLOCK_BYTES);
  private size = 0;

  addCell(cell: string): void {
    const text = escapeCell(cell);
    const bytes = this.withRoom(3 * text.length + 1);
    let at = 0;
    for (; at < text.length && text.charCodeAt(at) < 128; at++)
      bytes[this.size++] = text.charCodeAt(at);
    if (at < text.length)
      this.size += encoder.encodeInto(text.slice(at), bytes.subarray(this.size)).written;
    bytes[this.size++] = SEMICOLON;
  }

  addList(names: readonly Uint8Array[], codes: Int32Array, from: number, to: number): void {
    for (let entry = from; entry < to; entry++) {
      const name = names[codes[entry]];
      const bytes = this.withRoom(name.length + 1);
      let { size } = this;
      if (entry > from) bytes[size++] = COMMA;
      for (let at = 0; at < name.length; at++) bytes[size++] = name[at];
      this.size = size;
    }
    this.withRoom(1)[this.size++] = SEMICOLON;
  }

  endLine(): void {
    this.bytes[this.size - 1] = LINE_FEED;
    if (this.size >= BLOCK_BYTES) this.endBlock();
  }

  text(): string {
    this.endBlock();
    return this.blocks.join('');
  }

  private endBlock(): void {
    this.blocks.push(decode(this.bytes, 0, this.size));
    this.size = 0;
  }

  private withRoom(more: number): Uint8Array {
    if (this.size + more > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.size + more));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }
}
