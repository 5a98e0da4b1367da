import { figure, optionError, type Phrase, phrase } from '@pb/language';
import { quote } from '@pb/model/kit';
import { readNumber } from '@pb/pabulib-io/kit';
import * as v from 'valibot';
import { TEXT } from '../option.js';

const MEASURES = {
  length: 'ballot.length',
  sum_cost: 'ballot.totalCost',
  points: 'ballot.pointsForOne',
  sum_points: 'ballot.totalPoints',
} as const;

export const LIMITS_SCHEMA = v.pipe(
  v.union([v.array(TEXT), v.record(v.string(), TEXT)]),
  v.transform((given) =>
    Array.isArray(given) ? given : Object.entries(given).map((pair) => pair.join('=')),
  ),
);

/** Reads texts such as `max_length=3`. */
export function parseLimits(texts: readonly string[]): Record<string, string> {
  const pairs = texts.map((text) => {
    const [, key, value = ''] =
      /^\s*(m(?:in|ax)_(?:length|sum_cost|points|sum_points))\s*=(.*)$/.exec(text) ?? [];
    const reading = readNumber(value);
    if ('decimal' in reading) return [key, reading.decimal] as const;
    throw optionError(phrase('regulation.badLimit', { text: quote(text) }));
  });
  return Object.fromEntries(pairs);
}

/** Those that an election's META states, as far as they can be read. */
export function limitsIn(meta: Readonly<Record<string, string>>): Record<string, string> {
  const keys = Object.keys(MEASURES).flatMap((measure) => [`min_${measure}`, `max_${measure}`]);
  return Object.fromEntries(
    keys.flatMap((key) => {
      const reading = readNumber(meta[key] ?? '');
      return 'decimal' in reading ? [[key, reading.decimal]] : [];
    }),
  );
}

export function describeLimits(limits: Readonly<Record<string, string>>): Phrase[] {
  return Object.entries(limits).map(([key, limit]) =>
    phrase('ballot.limit', {
      what: phrase(MEASURES[key.slice('max_'.length) as keyof typeof MEASURES]),
      isMost: key.startsWith('max'),
      limit: figure(limit),
    }),
  );
}
