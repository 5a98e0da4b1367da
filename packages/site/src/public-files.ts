// The files of a pot that are published beside its pages. None points to a voter.
import type { RegulationStamp } from '@pb/choices';
import { type Election, withMeta } from '@pb/model';
import {
  anonymize,
  type AnonymizeOptions,
  JSON_FORMAT,
  type PotRecord,
  titleOf,
  verify,
} from '@pb/workflows';
import { type Completed, withResult } from '@pb/workflows/internal';

/** The election's own record stays if it says how to get these winners. Otherwise this count's takes its place. */
export async function publishedBallots(
  election: Election,
  result: PotRecord,
  regulation: RegulationStamp | undefined,
  options: AnonymizeOptions,
): Promise<string> {
  const { standing } = result;
  const isRecorded =
    standing === 'official' &&
    !regulation &&
    result.settings.outside === undefined &&
    [undefined, JSON.stringify(result.settings)].includes(election.meta.count_settings) &&
    (await verify(election, options)).verdict === 'matches';
  if (isRecorded) return anonymize(election, options);
  const description = `What-if, not the official result: ${titleOf(election) ?? ''}`.trim();
  const marked = withResult(election, result, { regulation });
  return anonymize(standing === 'what-if' ? withMeta(marked, { description }) : marked, options);
}

/** The fields that every record has. Some rules add lists of voters, which must not go out. */
const PUBLIC = [
  ...['pot', 'standing', 'ballotType', 'rule', 'settings', 'winners', 'cost', 'rounds', 'ties'],
  ...[
    'reserve',
    'partial',
    'outside',
    'share',
    'budget',
    'received',
    'receivedFrom',
    'passedOn',
    'left',
  ],
  ...[
    'currency',
    'voters',
    'ballots',
    'weights',
    'potVoters',
    'doubts',
    'channels',
    'allowed',
    'official',
    'projects',
    'totals',
    'cautions',
  ],
] as (keyof PotRecord)[];

export function publicResult(result: PotRecord & Completed): object {
  const { add1, comparison } = result;
  return {
    format: JSON_FORMAT,
    ...Object.fromEntries(PUBLIC.map((field) => [field, result[field]])),
    add1: add1 && { steps: add1.steps },
    comparison: comparison && { replaced: comparison.replaced },
  };
}
