import type { RegulationStamp, RuleSource, TypedSettings } from '@pb/choices';
import { termsOf } from '@pb/choices/internal';
import type { Controls } from '@pb/model';
import { faultsAllowedIn, noteIn } from '@pb/pabulib-io/internal';
import { electionFor } from '../count/as-counted.js';
import { count } from '../count/count.js';
import { JSON_FORMAT } from '../count/result.js';
import { standingOf } from '../count/standing.js';
import { nameOf, type Pot, type PotRecord, type Vote, type VoteRecord } from './record.js';

export interface VoteRequest extends Controls, RuleSource {
  /** The regulation that the settings are from. */
  readonly regulation?: RegulationStamp;
}

export async function countPot(
  pot: Pot,
  settings: TypedSettings = {},
  { regulation, ...request }: VoteRequest = {},
): Promise<PotRecord> {
  const { election } = pot;
  const result = await count(election, settings, request);
  const weights = noteIn(await electionFor(election, termsOf(result.settings)), 'weights_applied');
  return {
    ...result,
    pot: nameOf(pot),
    standing: standingOf(election, result, regulation, request),
    ballotType: election.ballotType,
    allowed: faultsAllowedIn(election),
    ...(weights && { weights }),
  };
}

/** Counts every pot of a vote. */
export async function countVote(
  vote: Vote,
  settings: TypedSettings = {},
  request: VoteRequest = {},
): Promise<VoteRecord> {
  const pots: PotRecord[] = [];
  for (const pot of vote.pots) pots.push(await countPot(pot, settings, request));
  return { format: JSON_FORMAT, regulation: request.regulation, pots };
}
