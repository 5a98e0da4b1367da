import type { Comparison, Explanation } from '@pb/analysis';
import type { Audit } from '@pb/axioms';
import type { Controls, Election } from '@pb/model';
import { withoutVoter } from '@pb/pabulib-io/kit';
import { asCounted } from './as-counted.js';
import { auditOutcome, type AuditRequest } from './audit.js';
import { compareWith } from './compare.js';
import type { CountResult } from './count.js';
import { describeOutcome, describeSettings, type Fact, titleOf } from './describe.js';
import { type Verification, verify } from './verify.js';

/** All that a report on a count says. */
export interface Dossier {
  readonly title: string;
  readonly ballotType: string;
  /** Where the election came from: its files, their hashes, and any warnings. */
  readonly source: readonly Fact[];
  readonly settings: readonly Fact[];
  readonly totals: readonly Fact[];
  readonly result: CountResult;
  readonly explanation: Explanation;
  readonly comparison: Comparison;
  readonly audit: Audit;
  readonly verification: Verification;
}

export async function explain(
  election: Election,
  result: CountResult,
  controls: Controls = {},
): Promise<Explanation> {
  const { explainOutcome } = await import('@pb/analysis');
  const counted = await asCounted(election, result.settings);
  return explainOutcome(counted.election, result, { ...counted.options, ...controls });
}

export async function compileDossier(
  election: Election,
  result: CountResult,
  source: readonly Fact[],
  request: Omit<AuditRequest, 'outcome'> = {},
): Promise<Dossier> {
  const controls = { onProgress: request.onProgress, signal: request.signal };
  return {
    title: titleOf(election) ?? 'Participatory budget',
    ballotType: election.ballotType,
    source: source.map((fact) =>
      fact.label === 'Warning' ? { ...fact, text: withoutVoter(fact.text) } : fact,
    ),
    settings: describeSettings(result.settings),
    totals: describeOutcome(result),
    result,
    explanation: await explain(election, result, controls),
    comparison: await compareWith(election, result, controls),
    audit: (await auditOutcome(election, { ...request, outcome: result })).axioms,
    verification: await verify(election, controls),
  };
}
