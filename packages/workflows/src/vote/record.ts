// A vote goes in, and a record comes out.
import type { RegulationStamp } from '@pb/choices';
import type { BallotType, Election } from '@pb/model';
import type { Allowance } from '@pb/pabulib-io';
import type { CountResult } from '../count/result.js';
import type { Standing } from '../count/standing.js';

/** A budget with its own projects and its own count: a district, the whole city, small or large projects. */
export interface Pot {
  readonly election: Election;
  /** Default: its `subunit`, or else its `district` or its `unit`. */
  readonly name?: string;
}

export interface Vote {
  readonly pots: readonly Pot[];
}

/** One pot as it was counted, with its history. */
export interface PotRecord extends CountResult {
  /** Its name. It is empty if a single election has none. */
  readonly pot: string;
  readonly standing: Standing;
  readonly ballotType: BallotType;
  /** The faults that were read past, in its file or in those that it was made from. */
  readonly allowed: readonly Allowance[];
  /** Its voters stood in so many rows, with their numbers in this column. */
  readonly weights?: { readonly column: string; readonly rows: number };
}

/** A vote as it was counted. `JSON.stringify` writes it exactly. */
export interface VoteRecord {
  readonly format: number;
  readonly regulation?: RegulationStamp;
  /** In the order of the vote. */
  readonly pots: readonly PotRecord[];
}

/** A key of META, unless it says nothing. */
export function metaOf({ meta }: Election, key: string): string | undefined {
  const text = meta[key]?.trim();
  return text && text !== 'unknown' ? text : undefined;
}

export function nameOf({ name, election }: Pot): string {
  return (
    name ??
    metaOf(election, 'subunit') ??
    metaOf(election, 'district') ??
    metaOf(election, 'unit') ??
    ''
  );
}
