// Which count this is: the official one, or a what-if.
import { type RegulationStamp, resolveSettings, type RuleSource, type Settings } from '@pb/choices';
import { type Election, PbError } from '@pb/model';
import { setAsideIn } from '@pb/pabulib-io/kit';
import type { BallotTotals, CountResult } from './result.js';

/**
 * - `official`: by the election's own rule or by a regulation, with the official winners.
 * - `disputed`: the same, but with other winners.
 * - `what-if`: by other settings.
 * - `new`: the election has no official result yet.
 */
export type Standing = 'official' | 'disputed' | 'what-if' | 'new';

/** @param election As it was read, with its own budget. */
export function standingOf(
  election: Election,
  { settings, official, budget, ballots }: CountResult,
  regulation?: RegulationStamp,
  source?: RuleSource,
): Standing {
  if (regulation && regulation.overruled.length > 0) return 'what-if';
  if (official === undefined) return 'new';
  const isVoidNow =
    ((ballots as Partial<BallotTotals> | undefined)?.setAside?.void ?? 0) >
    (setAsideIn(election).void ?? 0);
  if (isVoidNow && !official.same) return 'what-if';
  if (regulation) return official.same ? 'official' : 'disputed';
  const own = ownSettingsOf(election, source);
  // A file's rule seldom says how ties were broken, or where Add1 started.
  const open = [
    'budget',
    'timeLimit',
    'leftoverTo',
    'outside',
    ...(official.same ? ['tieBreak', 'add1Start'] : []),
  ];
  const textOf = (value: unknown): string => JSON.stringify(value || undefined);
  const isOwn =
    own !== undefined &&
    budget.eq(election.budget) &&
    Object.keys({ ...own, ...settings }).every(
      (key) => open.includes(key) || textOf(own[key]) === textOf(settings[key]),
    );
  return isOwn ? (official.same ? 'official' : 'disputed') : 'what-if';
}

export function ownSettingsOf(election: Election, source?: RuleSource): Settings | undefined {
  try {
    return resolveSettings({ preset: 'file' }, { ...source, election });
  } catch (error) {
    if (error instanceof PbError) return undefined;
    throw error;
  }
}
