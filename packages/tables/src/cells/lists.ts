import { IntList } from '@pb/model/kit';
import { decode, skipSpaces } from '@pb/pabulib-io/kit';
import type { NamedBy } from '../mapping/mapping.js';
import { Memo } from './memo.js';
import type { Match, NameFinder } from './project-names.js';

/** What parts the items of a list unless a mapping says otherwise. */
export const LIST_SEPARATORS = ',;|\n';

/** What stands in the place of a list for none. */
export const NO_VOTE = /^([-–—0]|\[]|{})?$/;

/** Stands for an item that names no project. */
export const UNKNOWN = -1;

export enum Verdict {
  Read,
  /** Some items are `UNKNOWN`, and `unknown` has their texts. */
  HasUnknown,
  /** An item fits several projects, which `rivals` has. */
  SameName,
  /** The list can be cut into names in more than one way. */
  TwoWays,
}

interface Span extends Match {
  readonly goesOn: boolean;
}

const COMMA = 44;
const encoder = new TextEncoder();
const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;

/**
 * Cuts a cell into the names of projects. A title or a price may hold the separator, so it tries
 * every way to join the pieces, and takes a list only if exactly one way works.
 */
export class ListReader {
  /** The projects of the last list. */
  readonly items = new IntList();
  unknown: string[] = [];
  rivals: readonly number[] = [];
  /** Of the last list: whether it has a title, an id, a price that is not the cost, and points. */
  hasTitle = false;
  hasId = false;
  hasOtherPrice = false;
  hasPoints = false;
  /** Those that its items have with them. */
  readonly points: string[] = [];
  private readonly isSeparator = new Uint8Array(256);
  private readonly spans: Memo<Span>;
  /** Piece k ends at `cuts[k]`, and the next one starts a byte later. */
  private readonly cuts = new IntList();

  constructor(
    names: NameFinder,
    private readonly namedBy: NamedBy | undefined,
    separators = LIST_SEPARATORS,
  ) {
    for (const byte of encoder.encode(separators)) this.isSeparator[byte] = 1;
    this.spans = new Memo((text) => {
      // A spread would give the spans many shapes, which slows every use of them.
      const { projects, by, hasOtherPrice, points, mayBeNoPoints } = names.find(text, namedBy);
      return { projects, by, hasOtherPrice, points, mayBeNoPoints, goesOn: names.goesOn(text) };
    });
  }

  readText(text: string): Verdict {
    const bytes = encoder.encode(text);
    return this.read(bytes, 0, bytes.length);
  }

  /** Whether a text is a list of at least one project, be it ambiguous. */
  accepts(text: string): boolean {
    const verdict = this.readText(text);
    return verdict === Verdict.Read ? this.items.length > 0 : verdict !== Verdict.HasUnknown;
  }

  read(bytes: Uint8Array, start: number, end: number): Verdict {
    const { isSeparator, items } = this;
    this.reset();
    for (let from = start, at; from < end; from = at + 1) {
      for (at = from; at < end && isSeparator[bytes[at]] === 0;) at++;
      const span = this.spans.get(bytes, from, at);
      if (span.projects.length !== 1 || (at < end && this.mayJoin(span, bytes, at)))
        return this.readJoined(bytes, start, end);
      items.push(span.projects[0]);
      this.note(span);
    }
    return Verdict.Read;
  }

  private reset(): void {
    this.items.length = 0;
    if (this.points.length > 0) this.points.length = 0;
    this.hasTitle = this.hasId = this.hasOtherPrice = this.hasPoints = false;
  }

  private note({ by, hasOtherPrice, points, mayBeNoPoints }: Match): void {
    if (points !== undefined && !mayBeNoPoints) this.hasPoints = true;
    if (points !== undefined) this.points.push(points);
    if (by === 'id') this.hasId = true;
    else this.hasTitle = true;
    if (hasOtherPrice) this.hasOtherPrice = true;
  }

  /** Whether the separator at this place may lie within a title, or within a price after one. */
  private mayJoin(span: Span, bytes: Uint8Array, at: number): boolean {
    if (span.goesOn) return true;
    if (this.namedBy === 'id' || span.by === 'id') return false;
    return bytes[at] === COMMA && isDigit(bytes[at - 1]) && isDigit(bytes[at + 1]);
  }

  /** From the last piece to the first, it keeps the reading that leaves the fewest pieces unknown. */
  private readJoined(bytes: Uint8Array, start: number, end: number): Verdict {
    const { cuts, isSeparator, items } = this;
    cuts.length = 0;
    for (let at = start; at < end; at++) if (isSeparator[bytes[at]] === 1) cuts.push(at);
    if (isSeparator[bytes[end - 1]] === 0) cuts.push(end);
    const count = cuts.length;
    const startOf = (piece: number): number => (piece === 0 ? start : cuts.items[piece - 1] + 1);
    const best = new Array<Reading>(count + 1);
    best[count] = { faults: 0, ways: 1, next: count };
    for (let piece = count - 1; piece >= 0; piece--) {
      const isGap = this.isGap(bytes, startOf(piece), cuts.items[piece]);
      const rest = best[piece + 1];
      let own: Reading = {
        faults: rest.faults + (isGap ? 0 : 1),
        ways: rest.ways,
        next: piece + 1,
        isGap,
      };
      for (let last = piece; !isGap && last < Math.min(count, piece + MOST_PIECES); last++) {
        const span = this.spans.get(bytes, startOf(piece), cuts.items[last]);
        const { faults, ways } = best[last + 1];
        if (span.projects.length > 0) {
          // A price that is not the cost may be the first digits of one that is.
          const weight = faults + (span.hasOtherPrice ? OTHER_PRICE : 0);
          if (weight < own.faults) own = { faults: weight, ways, next: last + 1, span };
          else if (weight === own.faults) own = { ...own, ways: own.ways + ways };
        }
        if (!this.mayJoin(span, bytes, cuts.items[last])) break;
      }
      best[piece] = own;
    }
    this.reset();
    this.unknown = [];
    this.rivals = [];
    for (let piece = 0; piece < count; piece = best[piece].next) {
      const { span, isGap } = best[piece];
      if (isGap) continue;
      items.push(span?.projects[0] ?? UNKNOWN);
      if (span) this.note(span);
      else this.unknown.push(decode(bytes, startOf(piece), cuts.items[piece]).trim());
      if (span && span.projects.length > 1) this.rivals = span.projects;
    }
    if (this.rivals.length > 0) return Verdict.SameName;
    if (best[0].ways > 1) return Verdict.TwoWays;
    return this.unknown.length > 0 ? Verdict.HasUnknown : Verdict.Read;
  }

  /** An empty piece beside a space or a line break is no empty place in the list. */
  private isGap(bytes: Uint8Array, from: number, to: number): boolean {
    const isWhite = (byte: number): boolean => byte === 32 || byte === 10;
    return skipSpaces(bytes, from, to) === to && (isWhite(bytes[from - 1]) || isWhite(bytes[to]));
  }
}

/** The best way to read a list from one piece on. */
interface Reading {
  readonly faults: number;
  /** The number of ways that are as good. */
  readonly ways: number;
  /** The piece after the first item. */
  readonly next: number;
  readonly span?: Span;
  readonly isGap?: boolean;
}

const MOST_PIECES = 45;
const OTHER_PRICE = 2 ** -20;
