// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- tsup loads no ambient file by itself
/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';
import type { Zip } from './zip.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names of elements come without their prefix. */
export interface XmlReader {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Called when a single text or tag grows far past what a cell may hold. It must throw. */
  overflow?(): never;
}

const LONGEST_TEXT = 2 ** 23;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own decoder cuts characters beyond U+FFFF, such as emoji, in half. */
export function withoutEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#x([\da-f]+)|#(\d+)|(amp|lt|gt|quot|apos));/gi, (all, ...parts) => {
    const [hex, decimal, name] = parts as (string | undefined)[];
    if (name) return ENTITIES[name] ?? all;
    return String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal));
  });
}

/** Streams one part of a workbook through a reader. */
export function readXml(zip: Zip, part: string, reader: XmlReader): void {
  const parser = new Parser();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let sinceTag = 0;
  parser.on('openTag', (name, attributes) => {
    sinceTag = 0;
    reader.open(local(name), attributes);
  });
  parser.on('closeTag', (name) => reader.close?.(local(name)));
  parser.on('text', (text) => reader.text?.(withoutEntities(text)));
  parser.on('cdata', (text) => reader.text?.(text));
  const decoder = new TextDecoder('utf-8', { fatal: true });
  zip.read(part, (piece) => {
    if (sinceTag > LONGEST_TEXT) {
      reader.overflow?.();
      throw new Error(`${part} has a text without end`);
    }
    sinceTag += piece.length;
    parser.write(decoder.decode(piece, { stream: true }));
  });
  parser.end();
}

export const isOn = (attribute?: string): boolean => attribute === '1' || attribute === 'true';
