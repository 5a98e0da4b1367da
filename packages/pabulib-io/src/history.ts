// What happened to an election before it was written. META keeps it, so that it outlives any file.
import { inputError, phrase } from '@pb/language';
import { type Election, type Money, toMoney, withMeta } from '@pb/model';
import { toAttributes } from '@pb/model/kit';
import * as v from 'valibot';
import { type Allowance, ALLOWANCES } from './problems.js';

export const SET_ASIDE_REASONS = [
  'filtered',
  'skipped',
  'hidden',
  'repeated-voter',
  'repeated-project',
  'beyond-limits',
  'other-pot',
  'several-districts',
  'missing-part',
  'faulty-part',
  'void',
] as const;
export type SetAsideReason = (typeof SET_ASIDE_REASONS)[number];
export type SetAside = Partial<Record<SetAsideReason, number>>;

/** The META key that counts the ballots which are no longer in the election, as in `repeated-voter=2`. */
export const SET_ASIDE = 'ballots_set_aside';
const ALLOWED = 'faults_allowed';

export function setAsideIn({ meta }: Election): SetAside {
  const pairs = [...(meta[SET_ASIDE] ?? '').matchAll(/([a-z-]+)=(\d+)/g)]
    .filter(([, reason]) => SET_ASIDE_REASONS.some((known) => known === reason))
    .map(([, reason, count]) => [reason, Number(count)] as const);
  return Object.fromEntries(pairs);
}

/** With so many more ballots on record as set aside. */
export function withSetAside(
  election: Election,
  added: Iterable<readonly [SetAsideReason, number]>,
): Election {
  const counts = setAsideIn(election);
  for (const [reason, count] of added)
    if (count > 0) counts[reason] = (counts[reason] ?? 0) + count;
  const text = Object.entries(counts)
    .map((pair) => pair.join('='))
    .join();
  return text ? withMeta(election, { [SET_ASIDE]: text }) : election;
}

/** The faults that were read past, in this file or in those that it was made from. */
export function faultsAllowedIn({ meta }: Election): Allowance[] {
  const named = (meta[ALLOWED] ?? '').split(',').map((name) => name.trim());
  return ALLOWANCES.filter((allowance) => named.includes(allowance));
}

export function withFaultsAllowed(election: Election, added: readonly Allowance[]): Election {
  if (added.length === 0) return election;
  return withMeta(election, {
    [ALLOWED]: [...new Set([...faultsAllowedIn(election), ...added])].join(),
  });
}

/** Money that one pot has left to another. */
export interface Transfer {
  /** The name of the other pot. */
  readonly pot: string;
  readonly amount: Money;
}

const TRANSFER = v.object({
  pot: v.string(),
  amount: v.pipe(
    v.string(),
    v.regex(/^\d+(\.\d+)?$/),
    v.transform((text) => toMoney(text)),
  ),
});

/** The keys that hold JSON. */
interface Notes {
  /** The parts of `budget` that other pots left. */
  readonly budget_received?: readonly Transfer[];
  readonly budget_passed_on?: Transfer;
  /** So many rows with weights in this column are now written out, one for each voter. */
  readonly weights_applied?: { readonly column: string; readonly rows: number };
  /** The rules that span pots are applied to these ballots, and have made these its voters. */
  readonly pot_rules_applied?: { readonly rules: string; readonly voters: PotVoters };
  /** The import that wrote this pot beside others. It is not published. */
  readonly part_of_vote?: PartOfVote;
  readonly open_doubts?: readonly OpenDoubt[];
  /** Where tables were joined, such as those of online and paper ballots: how many each gave. */
  readonly ballots_by_table?: Readonly<Record<string, number>>;
}

const DOUBT_KINDS = [
  'column',
  'marks',
  'rows',
  'voters',
  'pots',
  'tables',
  'type',
  'totals',
] as const;

/** What an import was not sure of, and nobody has settled. It names no row, and so no voter. */
export interface OpenDoubt {
  readonly kind: (typeof DOUBT_KINDS)[number];
  /** The header of the column that raised it. */
  readonly column?: string;
}

export type PotVoters = 'marked' | 'all' | 'column';

export interface PartOfVote {
  /** The same in all its pots. */
  readonly id: string;
  readonly pots: number;
  /** Whether an id means the same person in all of them. */
  readonly sharesIds: boolean;
  /** The ballots with no mark in any pot, which no file has a row for. */
  readonly blank: number;
  /** For each column, how many of those name this pot in it. */
  readonly blankHere?: Readonly<Record<string, number>>;
}

const COUNT = v.pipe(v.number(), v.integer(), v.minValue(0));

const NOTES: { [Key in keyof Required<Notes>]: v.GenericSchema<unknown, Notes[Key]> } = {
  budget_received: v.array(TRANSFER),
  budget_passed_on: TRANSFER,
  weights_applied: v.object({ column: v.string(), rows: COUNT }),
  pot_rules_applied: v.object({
    rules: v.string(),
    voters: v.picklist(['marked', 'all', 'column']),
  }),
  open_doubts: v.array(v.object({ kind: v.picklist(DOUBT_KINDS), column: v.optional(v.string()) })),
  ballots_by_table: v.record(v.string(), COUNT),
  part_of_vote: v.object({
    id: v.string(),
    pots: COUNT,
    sharesIds: v.boolean(),
    blank: COUNT,
    blankHere: v.optional(v.record(v.string(), COUNT)),
  }),
};

export const HISTORY_KEYS = [SET_ASIDE, ALLOWED, ...Object.keys(NOTES)];

export function noteIn<Key extends keyof Notes>(
  { meta }: Pick<Election, 'meta'>,
  key: Key,
): Notes[Key] {
  if (!meta[key]) return undefined;
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), NOTES[key]), meta[key]);
  if (parsed.success) return parsed.output as Notes[Key];
  throw inputError(phrase('file.damagedKey', { key }));
}

/** A note that is given as undefined is removed. */
export function withNotes(election: Election, notes: Notes): Election {
  const kept = Object.entries(election.meta).filter(([key]) => !(key in notes));
  const added = Object.entries(notes).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, JSON.stringify(value)] as const],
  );
  return Object.freeze({ ...election, meta: toAttributes([...kept, ...added]) });
}
