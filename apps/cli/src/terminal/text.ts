import type { Fact } from '@pb/workflows';
import { printable } from './printable.js';

export function factList(facts: readonly Fact[]): string {
  const width = Math.max(...facts.map(({ label }) => label.length));
  return facts.map(({ label, text }) => `${label.padEnd(width)}  ${printable(text)}\n`).join('');
}

/** Text in lines that fit a terminal. */
export function paragraph(text: string): string {
  return printable(text).replace(/(.{1,88})(?: +|$)/gu, '$1\n');
}
