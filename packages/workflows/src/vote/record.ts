// A vote goes in, and a record comes out.
import type { RegulationStamp } from '@pb/choices';
import type { BallotType, Election, Money } from '@pb/model';
import type { Allowance } from '@pb/pabulib-io';
import {
  type OpenDoubt,
  potKey,
  potNameIn,
  type PotVoters,
  statedIn,
} from '@pb/pabulib-io/internal';
import type { CountResult } from '../count/result.js';
import type { Standing } from '../count/standing.js';

/** A budget with its own projects and its own count: a district, the whole city, small or large projects. */
export interface Pot {
  readonly election: Election;
  /** Default: its `subunit`, or else its `unit`. */
  readonly name?: string;
  /** Names it where META does not tell it from the others, as a file's name may. */
  readonly label?: string;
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
  /** What its import was not sure of, and nobody has settled. */
  readonly doubts?: readonly OpenDoubt[];
  /** Where ballots were made void for this count: which projects get money by that, and which lose it. */
  readonly voided?: {
    readonly ballots: number;
    readonly gained: readonly string[];
    readonly lost: readonly string[];
  };
  /** Its ballots by the tables that they were read from, if several were joined. */
  readonly channels?: Readonly<Record<string, number>>;
  /** Who its voters are, where the regulation has chosen that. */
  readonly potVoters?: PotVoters;
  /** Its voters stood in so many rows, with their numbers in this column. */
  readonly weights?: { readonly column: string; readonly rows: number };
}

/** The pots together. `budget` and `received` make as much as `spent`, `passedOn` and `left`. */
export interface VoteTotals {
  /** The pots' own budgets. */
  readonly budget: Money;
  readonly received: Money;
  readonly spent: Money;
  readonly passedOn: Money;
  /** What is neither spent nor passed on. */
  readonly left: Money;
  /** What funded projects get beside the budgets. */
  readonly fromReserve: Money;
  readonly fromOutside: Money;
  readonly currency?: string;
  readonly projects: number;
  readonly funded: number;
  /** The valid ones of all pots. One person may have cast several. */
  readonly ballots: number;
  /** Where ids tell who is who: those who cast them, and those who support a funded project. */
  readonly people?: number;
  readonly peopleServed?: number;
}

/** A vote as it was counted. `JSON.stringify` writes it exactly. */
export interface VoteRecord {
  readonly format: number;
  readonly regulation?: RegulationStamp;
  /** In the order of the vote. */
  readonly pots: readonly PotRecord[];
  readonly totals: VoteTotals;
}

/** A key of META, unless it says nothing. */
export function metaOf({ meta }: Pick<Election, 'meta'>, key: string): string | undefined {
  return statedIn(meta, key);
}

type Nameable = Omit<Pot, 'election'> & { readonly election: Pick<Election, 'meta'> };

/** The name of each pot. Those that would share one get the first of their others that tells them apart. */
export function namesOf(pots: readonly Nameable[]): string[] {
  const others: ((pot: Nameable, place: number) => string | undefined)[] = [
    ({ election }) => metaOf(election, 'district'),
    ({ label }) => label,
    ({ label = '' }, place) => `${label} ${place + 1}`.trim(),
  ];
  return others.reduce(
    (names, otherOf) => {
      const keys = names.map(potKey);
      const isShared = (k: number): boolean =>
        keys.indexOf(keys[k]) !== keys.lastIndexOf(keys[k]) || (keys[k] === '' && pots.length > 1);
      return names.map((name, k) => (isShared(k) ? (otherOf(pots[k], k) ?? name) : name));
    },
    pots.map(({ name, election }) => name ?? potNameIn(election.meta)),
  );
}
