import { optionError, type Phrase, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { LIMITS } from '../limits.js';
import { Problems, type ReadOptions } from '../problems.js';
import { guessCodePage } from './code-page.js';

const OTHER_KINDS: readonly (readonly [signature: string, kind: Phrase])[] = [
  ['PK\x03\x04', phrase('file.isZip')],
  ['\xd0\xcf\x11\xe0', phrase('file.isOldOffice')],
  ['%PDF', phrase('file.isPdf')],
  ['\x1f\x8b', phrase('file.isGzip')],
  ['\x89PNG', phrase('file.isImage')],
  ['\xff\xd8\xff', phrase('file.isImage')],
];

/** The text as UTF-8 without a byte-order mark, in memory of its own. */
export function toUtf8(input: Uint8Array | ArrayBuffer | string, problems: Problems): Uint8Array {
  const bytes =
    typeof input === 'string'
      ? new TextEncoder().encode(input)
      : ArrayBuffer.isView(input)
        ? input
        : new Uint8Array(input);
  if (bytes.length > LIMITS.fileBytes) {
    problems.fatal(phrase('file.tooLarge', { limit: LIMITS.fileBytes / 2 ** 20 }));
  }
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const kind = OTHER_KINDS.find(([signature]) => start.startsWith(signature));
  if (kind) problems.fatal(phrase('file.notText', { kind: kind[1] }));

  const label = typeof input === 'string' ? 'utf-8' : encodingOf(bytes, start, problems);
  const utf8 = label === 'utf-8' ? new Uint8Array(bytes) : recode(bytes, label, problems);
  const nul = utf8.indexOf(0);
  if (nul >= 0) problems.fatal(phrase('file.nulByte'), lineAt(utf8, nul));
  let skipped = 0;
  while (utf8[skipped] === 0xef && utf8[skipped + 1] === 0xbb && utf8[skipped + 2] === 0xbf)
    skipped += 3;
  return utf8.subarray(skipped);
}

/** The line, counted from 1, that holds this byte. */
export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) line++;
  }
  return line;
}

function encodingOf(bytes: Uint8Array, start: string, problems: Problems): string {
  const stated = problems.options.encoding && knownEncoding(problems.options.encoding);
  // A byte-order mark is the file's own word, and outranks the caller's.
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  const isMarked = start.startsWith('\xef\xbb\xbf');
  if (stated && stated !== 'utf-8' && !isMarked) return stated;
  if (/^[^\0]\0[^\0]\0/.test(start)) return 'utf-16le';
  if (/^\0[^\0]\0[^\0]/.test(start)) return 'utf-16be';
  const fault = firstInvalidUtf8(bytes);
  if (fault < 0 || bytes.includes(0)) return 'utf-8';
  const line = lineAt(bytes, fault);
  if (stated || isMarked || isMostlyUtf8(bytes)) {
    problems.fatal(phrase('file.badUtf8'), line);
  }
  const guess = guessCodePage(bytes);
  problems.warn('encoding', phrase('file.encodingGuessed', { guess }), line);
  return guess;
}

function knownEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw optionError(phrase('file.unknownEncoding', { label: quote(label) }));
  }
}

const CHUNK = 2 ** 16;

/** The offset of the first invalid byte, or -1. It goes in chunks, to make no large string. */
function firstInvalidUtf8(bytes: Uint8Array): number {
  const lenient = new TextDecoder('utf-8', { ignoreBOM: true });
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + CHUNK;
    for (let extra = 0; extra < 3 && (bytes[end] & 0xc0) === 0x80; extra++) end++;
    const chunk = bytes.subarray(start, end);
    const text = lenient.decode(chunk);
    // The replacement character stands for an invalid byte, unless the file itself holds one there.
    for (
      let from = 0, offset = 0, at;
      (at = text.indexOf('\ufffd', from)) >= 0;
      from = at + 1, offset += 3
    ) {
      offset += new TextEncoder().encode(text.slice(from, at)).length;
      if (chunk[offset] !== 0xef || chunk[offset + 1] !== 0xbf || chunk[offset + 2] !== 0xbd)
        return start + offset;
    }
  }
  return -1;
}

/** Text in a code page hardly ever forms valid UTF-8 characters by chance. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const characters = new TextDecoder().decode(bytes.subarray(0, CHUNK)).replace(/\p{ASCII}+/gu, '');
  return 2 * characters.replaceAll('\ufffd', '').length > characters.length;
}

function recode(bytes: Uint8Array, label: string, problems: Problems): Uint8Array {
  const decoder = new TextDecoder(label, { fatal: true });
  const parts: Uint8Array[] = [];
  try {
    // Streaming also keeps clear of a shortcut in Node that reads windows-1252 as Latin-1.
    for (let start = 0; start < bytes.length + CHUNK; start += CHUNK) {
      const stream = start < bytes.length;
      parts.push(
        new TextEncoder().encode(decoder.decode(bytes.subarray(start, start + CHUNK), { stream })),
      );
    }
  } catch {
    problems.fatal(phrase('file.badEncoding', { label }));
  }
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The UTF-8 of a file in any encoding that `parsePabulib` reads, with the same warnings and errors. */
export function utf8Of(content: Uint8Array, options: ReadOptions = {}): Uint8Array {
  const problems = new Problems(options);
  const utf8 = toUtf8(content, problems);
  for (const warning of problems.list()) options.onWarning?.(warning);
  return utf8;
}

/** `utf8Of` as a string. */
export function decodeText(content: Uint8Array, options: ReadOptions = {}): string {
  return new TextDecoder().decode(utf8Of(content, options));
}
