// The limits that META sets on a ballot.
import { type Phrase, phrase } from '@pb/language';
import { type Election, Fraction, toFraction } from '@pb/model';
import { overCommonDenominator, statesPoints } from '@pb/model/kit';
import { type DecimalMark, readNumber } from '../text/numbers.js';

export interface Breach {
  readonly key: string;
  /** Absent if the limit itself cannot be read. */
  readonly voter?: number;
  readonly message: Phrase;
}

/** What is limited: each entry of a ballot gets one of `values`, and those are summed or taken singly. */
interface Measure {
  readonly key: string;
  readonly what: Phrase;
  readonly isSum: boolean;
  readonly values: () => readonly Fraction[];
  /** For each entry, the place of its value. Without it, the first. */
  readonly codes?: Int32Array;
}

function measuresOf({ ballots, projects, ballotType }: Election): Measure[] {
  const costs = (): Fraction[] =>
    projects.map(({ cost, withdrawn }) => (withdrawn ? Fraction.ZERO : toFraction(cost)));
  const points = {
    values: () => (ballots.pointCodes ? ballots.pointValues : [Fraction.ONE]),
    codes: ballots.pointCodes,
  };
  return [
    {
      key: 'length',
      what: phrase('ballot.length'),
      isSum: true,
      values: () => [Fraction.ONE],
    },
    {
      key: 'sum_cost',
      what: phrase('ballot.totalCost'),
      isSum: true,
      values: costs,
      codes: ballots.projects,
    },
    { key: 'points', what: phrase('ballot.pointsForOne'), isSum: false, ...points },
    { key: 'sum_points', what: phrase('ballot.totalPoints'), isSum: true, ...points },
  ].slice(0, statesPoints(ballotType) ? 4 : 2);
}

/** Each ballot that is beyond a limit, limit by limit. */
export function* breachesOf(
  election: Election,
  decimalMark?: DecimalMark,
  except: readonly string[] = [],
): Generator<Breach> {
  for (const measure of measuresOf(election)) {
    for (const [key, side] of [
      [`min_${measure.key}`, -1],
      [`max_${measure.key}`, 1],
    ] as const) {
      if (!election.meta[key] || except.includes(key)) continue;
      const reading = readNumber(election.meta[key], decimalMark);
      if ('fault' in reading) {
        yield { key, message: phrase('number.fault', { what: key, fault: reading.phrase }) };
        continue;
      }
      for (const [voter, value] of beyond(election, measure, toFraction(reading.decimal), side))
        yield {
          key,
          voter,
          message: phrase('ballot.beyondLimit', {
            what: measure.what,
            value: value.toDecimal(),
            key,
            limit: reading.decimal,
          }),
        };
    }
  }
}

function beyond(
  { ballots: { offsets } }: Election,
  { isSum, values, codes }: Measure,
  limit: Fraction,
  side: number,
): [number, Fraction][] {
  const { numerators, denominator } = overCommonDenominator([...values(), limit]);
  const bound = numerators[numerators.length - 1];
  const rough = Float64Array.from(numerators, Number);
  const found: [number, Fraction][] = [];
  const roughBound = Number(bound);
  for (let voter = 0; voter + 1 < offsets.length; voter++) {
    const [from, to] = [offsets[voter], offsets[voter + 1]];
    if (isWithin(rough, codes, from, to, isSum, roughBound, side)) continue;
    const own = Array.from({ length: to - from }, (_, k) => numerators[codes?.[from + k] ?? 0]);
    const value = (isSum ? [own.reduce((a, b) => a + b, 0n)] : own).find((one) =>
      side < 0 ? one < bound : one > bound,
    );
    if (value !== undefined) found.push([voter, Fraction.of(value, denominator)]);
  }
  return found;
}

/** True only if that is certain: doubles are exact for whole numbers below 2⁵³. */
function isWithin(
  values: Float64Array,
  codes: Int32Array | undefined,
  from: number,
  to: number,
  isSum: boolean,
  bound: number,
  side: number,
): boolean {
  let sum = codes ? 0 : (to - from) * values[0];
  if (!codes && !isSum && side * (values[0] - bound) > 0) return false;
  for (let entry = from; codes && entry < to; entry++) {
    if (!isSum && side * (values[codes[entry]] - bound) > 0) return false;
    sum += values[codes[entry]];
  }
  return sum < 2 ** 53 && bound < 2 ** 53 && (!isSum || side * (sum - bound) <= 0);
}
